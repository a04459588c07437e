package syntax

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
)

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
	{"delcall", "runs the deltemplate that a variant and the active mods choose"},
	{"eval", "works out a value, and prints nothing"},
	{"log", "runs a block, and prints nothing"},
	{"velog", "runs a block that the original would log"},
	{"key", "names an element for the DOM, and prints nothing"},
	{"skip", "spares an element from patching, and prints nothing"},
	{"debugger", "does nothing here"},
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
	{"element", "defines a template that is one element"},
	{"deltemplate", "defines one variant of a delegate"},
	{"modname", "puts a file's delegates in a mod"},
	{"alias", "shortens a namespace"},
	{"const", "names a value for the whole file"},
	{"type", "names a type"},
	{"extern", "defines a function"},
	{"export", "lets other files import a const, a type or an extern"},
	{"autoimpl", "the code of an extern"},
	{"return", "ends an extern with a value"},
	{"assign", "changes a variable, in an extern"},
	{"while", "repeats while a condition holds, in an extern"},
	{"break", "leaves a loop, in an extern"},
	{"continue", "starts a loop's next pass, in an extern"},
	{"@attribute", "declares a required attribute of the root element"},
	{"@attribute?", "declares an optional attribute of the root element"},
	{"@state", "declares an element's variable, with its first value"},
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
	return IsAmong(word, "foreach delpackage css xid javaimpl jsimpl import") || len(word) > 1 && strings.IndexByte(`/@\`, word[0]) >= 0
}

// IsAmong reports whether word is one of some words with spaces between them.
//
//go:noinline
func IsAmong(word, words string) bool { return builtin.Lists(words, word) }

// IsTemplate reports whether a command defines a template.
//
//go:noinline
func IsTemplate(word string) bool { return IsAmong(word, "template deltemplate element") }

// belongsToFile reports whether a command stands only outside templates.
func belongsToFile(word string) bool {
	return IsTemplate(word) || IsAmong(word, "namespace delpackage modname alias import const type extern export")
}

// HasBlock reports whether a command opens a block, unless its tag closes itself.
func HasBlock(word string) bool {
	return IsAmong(word, "if switch for foreach let call param msg plural select literal delcall log velog while extern autoimpl") || IsTemplate(word)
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
		return command == "call" || command == "delcall"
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
	"string", "int", "float", "number", "bool", "list", "map", "set", "iterable", "legacy_object_map", "template", "any", "null", "undefined",
	"html", "uri", "attributes", "css", "js", "trusted_resource_uri",
}

// ModeNamed returns the mode that autoescape="..." names, in any release.
func ModeNamed(name string) (Mode, bool) {
	i := slices.Index(Modes, name)
	return [...]Mode{Strict, Strict, Contextual, Noncontextual, Contextual, Noncontextual, Unescaped}[i+1], i >= 0
}

// Modes lists the names of modes.
var Modes = []string{"strict", "deprecated-contextual", "deprecated-noncontextual", "contextual", "true", "false"}
