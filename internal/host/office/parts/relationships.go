package parts

import (
	"path"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// Relationship leads from a part of an Office package to another, or to an address. Its text is XML, entities and all.
type Relationship struct {
	ID, Type, Target string
	External         bool
}

// Is reports whether a relationship is of a kind, such as "hyperlink", in Transitional or in Strict OOXML.
func (r Relationship) Is(kind string) bool { return strings.HasSuffix(r.Type, "/"+kind) }

// Part returns the name of the part that an owner's relationship leads to.
func (r Relationship) Part(owner string) string {
	if strings.HasPrefix(r.Target, "/") {
		owner = ""
	}
	return path.Join("/", path.Dir(owner), r.Target)[1:]
}

// RelationshipsOf returns the name of the part that holds an owner's relationships. The package's own owner is "".
func RelationshipsOf(owner string) string {
	folder, file := path.Split(owner)
	return folder + "_rels/" + file + ".rels"
}

// OwnerOf is the reverse of RelationshipsOf.
func OwnerOf(relationships string) string {
	return strings.Replace(strings.TrimSuffix(relationships, ".rels"), "_rels/", "", 1)
}

// EachRelationship visits those of some XML, each with the attribute that holds its target.
func EachRelationship(xml string, visit func(Relationship, xmltext.Attribute)) {
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		if s.Kind == xmltext.Open && s.Name == "Relationship" {
			target := s.Attribute("Target")
			visit(Relationship{s.Attribute("Id").Value, s.Attribute("Type").Value, target.Value, s.Attribute("TargetMode").Value == "External"}, target)
		}
	}
}

// Relationships returns a part's, by id.
func (d *Draft) Relationships(owner string) map[string]Relationship {
	if d.related[owner] == nil {
		all := map[string]Relationship{}
		EachRelationship(d.Text(RelationshipsOf(owner)), func(r Relationship, _ xmltext.Attribute) { all[r.ID] = r })
		d.related[owner] = all
	}
	return d.related[owner]
}

// Relate gives a part that has relationships one more, and returns the id that it got.
func (d *Draft) Relate(owner string, r Relationship) string {
	for taken := true; taken; {
		r.ID = "rel" + d.nextNumber()
		_, taken = d.Relationships(owner)[r.ID]
	}
	mode := ""
	if r.External {
		mode = ` TargetMode="External"`
	}
	d.appendChild(RelationshipsOf(owner), `<Relationship Id="`+r.ID+`" Type=`+quoted(r.Type)+` Target=`+quoted(r.Target)+mode+"/>")
	return r.ID
}

func quoted(value string) string { return `"` + strings.ReplaceAll(value, `"`, "&quot;") + `"` }
