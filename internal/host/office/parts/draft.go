// Package parts is the model of a document as a package: named parts, the type of
// each, and the relationships by which one names another. It knows no format's content.
package parts

import (
	"path"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/host/office/archive"
)

// Draft is a package that is being made from a template's. It belongs to one render.
type Draft struct {
	zip      *archive.Archive
	known    map[string]string // parts of the template that need no unpacking; shared, so never written
	changed  map[string]string
	appended map[string][]byte // children that a part's root is yet to get
	added    []string

	related map[string]map[string]Relationship // by owner and id
	types   map[string]string                  // by part, of those that state their own
	serial  int                                // the last number tried for a name or an id
}

// NewDraft starts from a template, some of whose parts are already known.
func NewDraft(zip *archive.Archive, known map[string]string) *Draft {
	return &Draft{zip: zip.Fork(), known: known, changed: map[string]string{}, appended: map[string][]byte{},
		related: map[string]map[string]Relationship{}}
}

// Has reports whether a part exists.
func (d *Draft) Has(name string) bool {
	_, changed := d.changed[name]
	return changed || d.zip.Find(name) != nil
}

// Text returns a part's XML as it is now.
func (d *Draft) Text(name string) string {
	xml, found := d.changed[name]
	if !found {
		if xml, found = d.known[name]; !found {
			xml = XML(d.zip, name)
		}
	}
	if end := strings.LastIndex(xml, "</"); d.appended[name] != nil && end >= 0 {
		xml = xml[:end] + string(d.appended[name]) + xml[end:]
		d.Set(name, xml)
	}
	return xml
}

// Set gives a part new XML.
func (d *Draft) Set(name, xml string) {
	if !d.Has(name) {
		d.added = append(d.added, name)
		archive.CheckCount(len(d.zip.Entries) + len(d.added))
	}
	d.changed[name] = xml
	delete(d.appended, name)
}

func (d *Draft) appendChild(name, xml string) { d.appended[name] = append(d.appended[name], xml...) }

// Copy adds a part like another, beside it, with the same type and relationships. It returns the name.
func (d *Draft) Copy(original, xml string) string {
	extension := path.Ext(original)
	name := original
	for d.Has(name) {
		name = strings.TrimRight(strings.TrimSuffix(original, extension), "0123456789") + d.nextNumber() + extension
	}
	d.Set(name, xml)
	if relationships := RelationshipsOf(original); d.Has(relationships) {
		d.Set(RelationshipsOf(name), d.Text(relationships))
		d.copyType(relationships, RelationshipsOf(name))
	}
	d.copyType(original, name)
	return name
}

func (d *Draft) nextNumber() string {
	d.serial++
	return strconv.Itoa(d.serial)
}

// Content writes a part, piece by piece.
type Content = func(write func(string))

// Pack appends the zip file. Finish has the last word on each part that has changed, in
// order; the others are copied as they are packed. Only an OpenDocument file has a mimetype.
func (d *Draft) Pack(dst []byte, mimetype string, finish func(name, xml string) Content) []byte {
	w := archive.NewWriter(dst)
	if mimetype != "" {
		w.Store(Mimetype, mimetype) // first, where tools look for it
	}
	for i := range d.zip.Entries {
		e := &d.zip.Entries[i]
		if _, changed := d.changed[e.Name]; changed || d.appended[e.Name] != nil {
			w.Deflate(*e, finish(e.Name, d.Text(e.Name)))
		} else if mimetype == "" || e.Name != Mimetype {
			w.Copy(e)
		}
	}
	for _, name := range d.added {
		w.Deflate(archive.NewEntry(name), finish(name, d.Text(name)))
	}
	return w.Close()
}
