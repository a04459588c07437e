package escape

// The tables of a dialect that picks its escapers when it compiles. Each escapes
// more than its place strictly needs, and the same in every place.
var (
	// Entities is for element text and quoted attributes.
	Entities = Table{low: entitySet}
	// EntitiesNoSpace is for unquoted attributes.
	EntitiesNoSpace = Table{low: noSpaceSet & half, high: noSpaceSet >> 64, wide: wideSpaces}
	// NormalEntities is Entities for text that is already HTML, so it leaves "&" alone.
	NormalEntities = Table{low: entitySet &^ (1 << '&')}
	// NormalEntitiesNoSpace is EntitiesNoSpace for text that is already HTML.
	NormalEntitiesNoSpace = Table{low: noSpaceSet & half &^ (1 << '&'), high: noSpaceSet >> 64, wide: wideSpaces}
	// XMLEntities is the five of XML, and leaves even what XML forbids.
	XMLEntities = Table{low: markupSet | quoteSet, form: asXMLEntity}
	// JSString is for the inside of a JavaScript string.
	JSString = Table{low: jsStringSet & half, high: jsStringSet >> 64, wide: wideLines, form: asJSHex}
	// JSRegex is for the inside of a regular expression.
	JSRegex = Table{low: jsRegexSet & half, high: jsRegexSet >> 64, wide: wideLines, form: asJSHex}
	// CSSString is for the inside of a CSS string.
	CSSString = Table{low: cssStringSet & half, high: cssStringSet >> 64, wide: wideSpaces, form: asCSS}
	// NormalURL is for a whole URL: it keeps the delimiters and "%".
	NormalURL = Table{low: urlSet & half, high: urlSet >> 64, wide: wideDelimiters, form: asPercent}
	// URLComponent is for one key or value of a query.
	URLComponent = Table{low: componentSet & half, high: componentSet >> 64, wide: wideAll, form: asPercent}
)

const (
	entitySet    = markupSet | quoteSet | 1<<0
	noSpaceSet   = entitySet | spaceSet | 1<<'\v' | 1<<'-' | 1<<'/' | 1<<'=' | 1<<'`'
	literalSet   = entitySet | lineSet | 1<<'\b' | 1<<'\t' | 1<<'\v' | 1<<'/' | 1<<'=' | 1<<'\\' | 1<<'{' | 1<<'}'
	jsStringSet  = literalSet | 1<<'[' | 1<<']'
	jsRegexSet   = jsStringSet | 1<<'$' | 1<<'(' | 1<<')' | 1<<'*' | 1<<'+' | 1<<',' | 1<<'-' | 1<<'.' | 1<<':' | 1<<'?' | 1<<'^' | 1<<'|'
	cssStringSet = literalSet | 1<<'(' | 1<<')' | 1<<'*' | 1<<':' | 1<<';' | 1<<'@'
	urlSet       = controlSet | quoteSet | 1<<' ' | 1<<'(' | 1<<')' | 1<<'<' | 1<<'>' | 1<<'\\' | 1<<'{' | 1<<'}' | 1<<0x7f
	componentSet = nonWordSet &^ (1<<'*' | 1<<'-' | 1<<'.')
)
