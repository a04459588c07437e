package pict

// kind says what a tag does.
type kind uint8

const (
	ifAddress kind = iota
	ifLiteral
	notEmpty
	commentStart
	commentEnd
	data
	dataOrText
	dataOrTemplate
	valueByKey
	include
	includeByReference
	includeFromAddress
	includeFromMap
	includeByType
	set
	valueSet
	setWithPayload
	setFromMap
	join
	joinUnique
	pluckUnique
	dataJSON
	dollars
	digits
	dateInUTC
	dateInZone
	instance
	hostFunction
	unsupported
)

// The roles of a tag's parts, as a form's shape spells them.
const (
	nameRole     = 'n' // of a template
	addressRole  = 'a'
	recordRole   = 'r' // an address, or nothing to keep the Record
	operatorRole = 'o'
	pathRole     = 'p' // an address without a root
	typesRole    = 'y'
	textRole     = 't'
)

// form is the syntax of a tag.
type form struct {
	kind  kind
	name  string
	short string
	// shape has each part's role, followed by the separator that ends the part.
	// With no separator the part takes the rest, and with a star it repeats.
	shape string
	least int // with fewer parts than this, the tag prints nothing
	usage string
}

var forms = [...]form{
	{data, "Data", "D", "a:t:", 1, "address[:default]"},
	{ifLiteral, "TemplateIfAbsolute", "TIfAbs", "n:r:a^o^t^", 5, "template:data:left^operator^literal"},
	{ifAddress, "TemplateIf", "TIf", "n:r:a^o^a^", 5, "template:data:left^operator^right"},
	{include, "Template", "T", "n:r", 1, "template[:data]"},
	{set, "TemplateSet", "TS", "n:r", 1, "template[:data]"},
	{notEmpty, "NotEmpty", "NE", "a^t^", 1, "address^text"},
	{commentStart, "HtmlCommentStart", "HCS", "a:t:", 1, "address[:polarity]"},
	{commentEnd, "HtmlCommentEnd", "HCE", "a:t:", 1, "address[:polarity]"},
	{dataOrText, "DataWithAbsoluteFallback", "DWAF", "a:t:", 1, "address[:text]"},
	{dataOrTemplate, "DataWithTemplateFallback", "DWTF", "a:n:", 1, "address[:template]"},
	{valueByKey, "DataValueByKey", "DVBK", "a:a:t:", 2, "object:key[:default]"},
	{includeByReference, "TemplateByReference", "TBR", "a:r", 1, "address[:data]"},
	{includeFromAddress, "TemplateFromAddress", "TFA", "a:r:", 1, "address[:data]"},
	{includeFromMap, "TemplateFromMap", "TFM", "n:a:a:", 3, "template:map:key"},
	{includeByType, "TemplateByType", "TBT", "a:y:n:r:n:", 3, "address:types:template[:data[:else]]"},
	{valueSet, "TemplateValueSet", "TVS", "n:r", 1, "template:data"},
	{setWithPayload, "TemplateSetWithPayload", "TSWP", "n:a:a:", 3, "template:data:payload"},
	{setFromMap, "TemplateSetFromMap", "TSFM", "n:a:a:", 3, "template:map:key"},
	{join, "Join", "J", "t^a*", 2, "separator^address^…"},
	{joinUnique, "JoinUnique", "JU", "t^a*", 2, "separator^address^…"},
	{pluckUnique, "PluckJoinUnique", "PJU", "t^p^a*", 3, "separator^path^address^…"},
	{dataJSON, "DataJson", "DJ", "a", 1, "address"},
	{dollars, "Dollars", "", "a", 1, "address"},
	{digits, "Digits", "", "a", 1, "address"},
	{dateInUTC, "DateOnlyYMD", "", "a", 1, "address"},
	{dateInZone, "DateTimeYMD", "DateYMD", "a", 1, "address"},
	{dateInUTC, "DateOnlyFormat", "", "a^t^", 2, "address^format"},
	{dateInZone, "DateTimeFormat", "DateFormat", "a^t^", 2, "address^format"},
}

// These have no name to look up in forms.
var (
	instanceForm    = form{kind: instance}
	hostForm        = form{kind: hostFunction, shape: "a*", usage: "address^…"}
	rawForm         = form{kind: hostFunction, shape: "t", usage: "text"}
	unsupportedForm = form{kind: unsupported, shape: "t"}
)

// formOf returns the form of the tags that open with a name and a colon, or nil.
// The host may supply a tag that is unsupported, but not replace one that is built in.
func formOf(name string, isHostFunction func(string) bool) *form {
	if name == "" {
		return nil
	}
	for i := range forms {
		if forms[i].short == name || forms[i].name == name {
			return &forms[i]
		}
	}
	if isHostFunction(name) {
		return &hostForm
	}
	switch name {
	case "Entity", "E", "View", "V", "ViewRetainingScope", "VRS", "Solve", "S", "SolveByReference", "SBR",
		"RandomNumber", "RN", "RandomNumberString", "RNS", "LogStatement", "LS", "LogValue", "LV", "LogValueTree", "LVT",
		"DataTree", "DT", "Breakpoint", "PascalCaseIdentifier", "DataEncodeJavascriptString", "DEJS",
		"TemplateByDataAddress", "TBDA":
		return &unsupportedForm
	}
	return nil
}

// joins reports whether the tag starts with a separator, whose spaces matter.
func (f *form) joins() bool { return f.kind == join || f.kind == joinUnique || f.kind == pluckUnique }
