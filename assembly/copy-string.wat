;; Copies a string into the kernel's memory as UTF-16, for platforms that have no `Buffer`. The JS String Builtins do
;; that in bulk, but only into a garbage-collected array, which AssemblyScript has no type for.
(module
  (type $Units (array (mut i16)))
  (import "env" "memory" (memory 1))
  (import "wasm:js-string" "intoCharCodeArray" (func $intoArray (param externref (ref null $Units) i32) (result i32)))
  ;; As long as `Size.Window`.
  (global $window (ref $Units) (array.new_default $Units (i32.const 65536)))

  ;; The text must not be empty.
  (func (export "copy") (param $text externref) (param $address i32)
    (local $units (ref $Units))
    (local $left i32)
    (local.set $units (global.get $window))
    (local.set $left (call $intoArray (local.get $text) (local.get $units) (i32.const 0)))
    (loop $next
      (local.set $left (i32.sub (local.get $left) (i32.const 1)))
      (i32.store16
        (i32.add (local.get $address) (i32.shl (local.get $left) (i32.const 1)))
        (array.get_u $Units (local.get $units) (local.get $left)))
      (br_if $next (local.get $left)))))
