# A million lists through a pipeline, none of which is kept.
# Prints: million 1000000
echo million (range 1000000 | each {|n| put [$n item-$n] } | each {|pair| put $pair[1] } | count)
