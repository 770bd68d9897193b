;; Copies a string into the kernel's memory as UTF-16, for platforms that have no `Buffer`. The JS String Builtins do
;; that in bulk, but only into a garbage-collected array, which AssemblyScript has no type for.
(module
  (type $Units (array (mut i16)))
  (import "env" "memory" (memory 1))
  (import "wasm:js-string" "intoCharCodeArray" (func $intoArray (param externref (ref null $Units) i32) (result i32)))
  ;; As long as `Size.Window`.
  (global $window (ref $Units) (array.new_default $Units (i32.const 65536)))

  ;; Takes four units a step, and so may write three too many.
  (func (export "copy") (param $text externref) (param $to i32)
    (local $units (ref $Units))
    (local $length i32)
    (local $i i32)
    (local.set $units (global.get $window))
    (local.set $length (call $intoArray (local.get $text) (local.get $units) (i32.const 0)))
    (loop $next
      (i32.store16 (local.get $to) (array.get_u $Units (local.get $units) (local.get $i)))
      (i32.store16 offset=2 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 1))))
      (i32.store16 offset=4 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 2))))
      (i32.store16 offset=6 (local.get $to) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 3))))
      (local.set $to (i32.add (local.get $to) (i32.const 8)))
      (local.set $i (i32.add (local.get $i) (i32.const 4)))
      (br_if $next (i32.lt_u (local.get $i) (local.get $length))))))
