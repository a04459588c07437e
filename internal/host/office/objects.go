package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// objects is what a finder knows of the drawings, content controls and tables of contents around it.
type objects struct {
	drawings []*drawing
	controls []control
	indexes  []int // for each open field or index, the number of the table of contents that it is or lies in, or 0
	numbered int
	kept     []string // the text of each tag so far
}

// drawing is a picture, a shape or a chart. Which of them shows only after its description.
type drawing struct{ isPicture, isObject bool }

// control is a content control. Word shows what its binding or its placeholder names, in place of its content.
type control struct {
	overrides xmltext.Edits // that remove those
	isBound   bool
	earlier   int // the tags that came before it
}

func isDrawing(name string) bool {
	return name == "wp:inline" || name == "wp:anchor" || name == "wpg:wgp" || name == "wpc:wpc" || name == "wps:wsp" ||
		name == "pic:pic" || name == "v:shape" || name == "draw:frame"
}

func (f *finder) enterObject(e *element) {
	around := new(drawing)
	if len(f.drawings) > 0 {
		around = f.drawings[len(f.drawings)-1]
	}
	if isDrawing(e.name) {
		f.drawings = append(f.drawings, &drawing{isPicture: e.name == "pic:pic"})
	}
	switch e.name {
	case "pic:pic", "v:imagedata", "draw:image":
		around.isPicture = !around.isObject
	case "draw:object", "draw:object-ole", "wps:wsp": // the image after an object is only its preview
		around.isObject = true
	case "w:sdt":
		f.controls = append(f.controls, control{earlier: len(f.kept)})
	case "w:dataBinding", "w15:dataBinding", "w:showingPlcHdr":
		if len(f.controls) > 0 {
			c, whole := &f.controls[len(f.controls)-1], f.Scanner
			whole.Skip()
			c.overrides.Add(e.start, whole.End, "")
			c.isBound = c.isBound || e.name != "w:showingPlcHdr"
		}
	case "text:index-body":
		f.indexes = append(f.indexes, 0)
		f.startIndex()
	case "w:fldChar":
		if kind := f.Attribute("w:fldCharType").Value; kind == "begin" {
			f.indexes = append(f.indexes, f.index())
		} else if kind == "end" {
			f.endIndex()
		}
	}
}

func (f *finder) leaveObject(e *element) {
	switch {
	case isDrawing(e.name):
		f.drawings = f.drawings[:len(f.drawings)-1]
	case e.name == "text:index-body":
		f.endIndex()
	case e.name == "w:sdt":
		c := f.controls[len(f.controls)-1]
		f.controls = f.controls[:len(f.controls)-1]
		if inside := f.kept[c.earlier:]; len(inside) > 0 || f.story != nil && f.story.text.current.written != nil {
			f.edits.Merge(c.overrides)
			for i := 0; c.isBound && i < len(inside); i++ {
				f.unbound[inside[i]] = true
			}
		}
	}
}

func (o *objects) index() int {
	if len(o.indexes) == 0 {
		return 0
	}
	return o.indexes[len(o.indexes)-1]
}

// startIndex says that the innermost field is a table of contents.
func (o *objects) startIndex() {
	if len(o.indexes) > 0 {
		o.numbered++
		o.indexes[len(o.indexes)-1] = o.numbered
	}
}

func (o *objects) endIndex() { o.indexes = o.indexes[:max(0, len(o.indexes)-1)] }

// described returns the drawing that an element's attributes or text describe, or nil.
func (o *objects) described(element string) *drawing {
	const describing = " wp:docPr pic:cNvPr v:shape v:imagedata draw:frame svg:title svg:desc "
	if len(o.drawings) == 0 || !strings.Contains(describing, " "+element+" ") {
		return nil
	}
	return o.drawings[len(o.drawings)-1]
}

// inPictureDescription refuses a value that is meant to take the picture's place.
func inPictureDescription(escape escaper, at source.Span) escaper {
	return func(dst []byte, text string, lineBreaks bool) []byte {
		const longestType = 100
		start := strings.ToLower(strings.TrimSpace(text[:min(len(text), longestType)]))
		if isBytes(text) || webScheme(start) > 0 || strings.HasPrefix(start, "data:") && (strings.HasPrefix(start, "data:image/") || strings.Contains(start, ";base64,")) {
			fault.RaiseAt(at, fault.Unsupported, "replacing a picture is not supported, and this tag in a picture's alternative text gives a URL, a data URI, bytes or another object")
		}
		return escape(dst, text, lineBreaks)
	}
}

// isBytes reports whether text is what bytes print as: from JavaScript an object, and from Go the base64 of a PNG, JPEG, GIF, WebP or SVG.
func isBytes(text string) bool {
	for _, start := range [...]string{"[object Object]", "iVBORw0KGg", "/9j/", "R0lGOD", "UklGR", "PHN2Z", "PD94bW"} {
		if strings.HasPrefix(text, start) {
			return true
		}
	}
	return false
}
