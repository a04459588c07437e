package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// entityNames are HTML's for the characters from U+00A0 to U+00FF, and then for those of typography.
const (
	entityNames = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro " +
		"para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute " +
		"Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN " +
		"szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve " +
		"oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml " +
		"OElig oelig ndash mdash lsquo rsquo sbquo ldquo rdquo bdquo bull hellip euro trade"
	typography = "Œœ–—‘’‚“”„•…€™"
)

// decodeEntities returns the text that a reader sees of some markup with no tags in it.
func decodeEntities(markup string) string {
	pieces := strings.Split(markup, "&")
	if len(pieces) == 1 {
		return markup
	}
	text, names := []byte(pieces[0]), strings.Fields(entityNames)
	for _, piece := range pieces[1:] {
		name, rest, ends := strings.Cut(piece, ";")
		switch at := slices.Index(names, name); {
		case at < 0 || !ends:
			text = xmltext.AppendText(text, "&"+piece)
		case 0xa0+at <= 0xff:
			text = append(text, string(rune(0xa0+at))+rest...)
		default:
			text = append(text, string([]rune(typography)[0xa0+at-0x100])+rest...)
		}
	}
	return string(text)
}
