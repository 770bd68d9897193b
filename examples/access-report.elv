#!/usr/bin/env runecut-elvish
# Turns an Apache or nginx access log into a report: runecut-elvish access-report.elv [-top N] [FILE]
use flag
use runecut
use str

fn total {|sums key amount|
  assoc $sums $key (+ $amount (if (has-key $sums $key) { put $sums[$key] } else { put 0 }))
}

fn section {|title sums top|
  printf "\n%s\n" $title
  keys $sums | order | order &reverse &key={|key| put $sums[$key] } | take $top | each {|key|
    printf "%8d  %q\n" $sums[$key] $key
  }
}

fn report {|&top=(num 5) @file|
  var requests bytes = (num 0) (num 0)
  var statuses pages failures = [&] [&] [&]
  runecut:read &dialect=clf &select=[request status size] $@file | each {|entry|
    var page = (coalesce (str:fields $entry[request] | drop 1 | take 1) $entry[request])
    set requests = (+ $requests 1)
    if (not (has-value [- '' $nil] $entry[size])) { set bytes = (+ $bytes $entry[size]) }
    set statuses = (total $statuses $entry[status] 1)
    set pages = (total $pages $page 1)
    if (>=s $entry[status] 400) { set failures = (total $failures $page 1) }
  }
  printf "%d requests, %d bytes\n" $requests $bytes
  section Statuses $statuses $top
  section Pages $pages $top
  section 'Failing pages' $failures $top
}

flag:call $report~ $args
