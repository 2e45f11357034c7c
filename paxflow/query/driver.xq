xquery version "3.1";

(: Applies a user's query to trees, and reports in JSON what it gave or how it failed. :)

declare namespace err = "http://www.w3.org/2005/xqt-errors";
declare namespace map = "http://www.w3.org/2005/xpath-functions/map";

(: An element is known by its tree, and by its place among that tree's elements. :)
declare function local:place($element as element()?, $numbers as map(*)) as map(*)? {
  for $tree in $element ! $numbers(generate-id(root(.)))
  return map { "tree": $tree, "element": count($element/(preceding::* | ancestor::*)) }
};

declare function local:described($item as item(), $numbers as map(*)) as map(*)* {
  typeswitch ($item)
    case document-node() return $item/* ! local:described(., $numbers)
    case element() return head((local:place($item, $numbers), map { "xml": serialize($item) }))
    case node() return
      map:merge((local:place($item/parent::*, $numbers), map { "value": string($item) }))
    case xs:boolean return map { "value": string($item), "truth": true() }
    case xs:anyAtomicType return map { "value": string($item) }
    default return map { "value": serialize($item, map { "method": "json" }) }
};

declare function local:outcome($query as function(*), $input as item()*, $numbers as map(*)) {
  try {
    map { "results": array { $query($input) ! local:described(., $numbers) } }
  } catch * {
    map {
      "cause": $err:description, "module": $err:module,
      "line": $err:line-number, "column": $err:column-number
    }
  }
};

(: $context is "all" for the trees at once, "each" for one at a time, or an element's place. :)
function($query as function(*), $documents as array(*), $context as xs:string) as xs:string {
  let $trees := $documents?*
  let $numbers := map:merge($trees ! map { generate-id(.): position() - 1 })
  let $outcomes := switch ($context)
    case "all" return local:outcome($query, $trees, $numbers)
    case "each" return $trees ! local:outcome($query, ., $numbers)
    default return $trees ! local:outcome($query, descendant::*[number($context) + 1], $numbers)
  return serialize(array { $outcomes }, map { "method": "json" })
}
