package syntax

import "strings"

// Keyword is a command to offer to an author.
type Keyword struct{ Word, Detail string }

// Keywords lists the commands, without their closing tags.
var Keywords = []Keyword{
	{"if", "runs a block if a condition holds"},
	{"elseif", "tries another condition"},
	{"else", "runs if no condition held"},
	{"switch", "chooses a case by a value"},
	{"case", "runs if one of its values matches"},
	{"default", "runs if no case matched"},
	{"for", "repeats for each item of a list"},
	{"ifempty", "runs if the list has no items"},
	{"let", "names a value or a block"},
	{"print", "prints a value"},
	{"call", "runs another template"},
	{"param", "passes a value to a call"},
	{"msg", "a message for translation"},
	{"fallbackmsg", "an older form of the message"},
	{"plural", "chooses a message by a number"},
	{"select", "chooses a message by a string"},
	{"literal", "prints its content as written"},
	{"sp", "a space"},
	{"nbsp", "a no-break space"},
	{"nil", "nothing: joins lines with no space"},
	{"lb", "a left brace"},
	{"rb", "a right brace"},
	{`\n`, "a line feed"},
	{`\r`, "a carriage return"},
	{`\t`, "a tab"},
	{"namespace", "starts a file of templates"},
	{"template", "defines a template"},
	{"@param", "declares a required param"},
	{"@param?", "declares an optional param"},
	{"@inject", "declares a required global"},
	{"@inject?", "declares an optional global"},
}

func isCommand(word string) bool {
	for i := range Keywords {
		if Keywords[i].Word == word {
			return true
		}
	}
	return word == "foreach" || isOutOfScope(word) || len(word) > 1 && strings.IndexByte(`/@\`, word[0]) >= 0
}

// IsAmong reports whether word is one of some words with spaces between them.
func IsAmong(word, words string) bool { return strings.Contains(" "+words+" ", " "+word+" ") }

func isOutOfScope(word string) bool {
	switch word {
	case "deltemplate", "delcall", "delpackage", "modname", "alias", "import", "element", "velog", "extern", "const",
		"export", "log", "debugger", "css", "xid", "key", "skip", "@state", "@attribute", "@attribute?",
		"eval", "while", "assign", "break", "continue", "return", "autoimpl", "javaimpl", "jsimpl":
		return true
	}
	return false
}

// HasBlock reports whether a command opens a block, unless its tag closes itself.
func HasBlock(word string) bool {
	switch word {
	case "if", "switch", "for", "foreach", "let", "call", "param", "msg", "plural", "select", "literal", "template":
		return true
	}
	return false
}

// continues reports whether the tag word starts another block of the command, or ends it.
func continues(command, word string) bool {
	switch word {
	case "elseif", "else":
		return command == "if"
	case "case", "default":
		return command == "switch" || command == "plural" || command == "select"
	case "ifempty":
		return command == "for" || command == "foreach"
	case "fallbackmsg":
		return command == "msg"
	case "param":
		return command == "call"
	}
	return word != "" && word[0] == '/' && word[1:] == command
}

// character returns the text that a command such as {sp} stands for.
func character(word string) (string, bool) {
	switch word {
	case "sp":
		return " ", true
	case "nbsp":
		return "\u00a0", true
	case "lb":
		return "{", true
	case "rb":
		return "}", true
	case `\n`:
		return "\n", true
	case `\r`:
		return "\r", true
	case `\t`:
		return "\t", true
	}
	return "", word == "nil"
}

// Kinds lists what kind="..." may say.
var Kinds = []string{"html", "text", "uri", "attributes", "css", "js", "trusted_resource_uri"}

// Types lists the names of types.
var Types = []string{
	"string", "int", "float", "number", "bool", "list", "map", "legacy_object_map", "any", "null", "undefined",
	"html", "uri", "attributes", "css", "js", "trusted_resource_uri",
}
