package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/host/office/parts"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// Word keeps a link's address in a part of relationships, where no loop reaches.
// So an address with an iterator moves into the link itself, after the
// relationship's id and a space, and each rendered link gets a relationship of its own.
type links map[string]string // the addresses, by id

// takeLinks returns relationships with the addresses that must move left blank, and those addresses.
func (c *Contents) takeLinks(xml string) (string, links) {
	var edits xmltext.Edits
	addresses := links{}
	parts.EachRelationship(xml, func(r parts.Relationship, target xmltext.Attribute) {
		if !r.Is("hyperlink") {
			return
		}
		f := finder{quirks: c.quirks, budget: &c.budget, syntax: c.syntax}
		var found flow
		f.readAddress(&found, target, tag{}, true)
		for _, c := range found.whole {
			if strings.ContainsAny(c.text, "[$") {
				addresses[r.ID] = string(appendXML(nil, string(xmltext.AppendText(nil, target.Value)), true))
				edits.Add(target.Start, target.End, "about:blank")
				break
			}
		}
	})
	return edits.Result(xml), addresses
}

// eachLink calls visit for the attribute of each link that names a relationship.
func eachLink(xml string, visit func(xmltext.Attribute)) {
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		if s.Kind == xmltext.Open && (s.Name == "w:hyperlink" || s.Name == "a:hlinkClick" || s.Name == "a:hlinkHover") {
			visit(s.Attribute("r:id"))
		}
	}
}

func (l links) moveInto(xml string, limits *limit.Limits) string {
	var edits xmltext.Edits
	size := len(xml)
	eachLink(xml, func(id xmltext.Attribute) {
		if address, moves := l[id.Value]; moves && id.End > 0 {
			edits.Add(id.End, id.End, " "+address)
			size += len(address)
			limits.Check(limit.DocumentSize, size)
		}
	})
	return edits.Result(xml)
}

// moveLinksOut puts a rendered part's addresses back where they belong.
func moveLinksOut(draft *parts.Draft, name string) {
	var edits xmltext.Edits
	xml := draft.Text(name)
	eachLink(xml, func(id xmltext.Attribute) {
		if original, address, moved := strings.Cut(id.Value, " "); moved {
			link := parts.Relationship{Type: draft.Relationships(name)[original].Type, Target: address, External: true}
			edits.Add(id.Start, id.End, draft.Relate(name, link))
		}
	})
	draft.Set(name, edits.Result(xml))
}
