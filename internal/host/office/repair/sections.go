package repair

import (
	"path"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/host/office/parts"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// A Word section names its headers and footers, or inherits those of the section before it, and no
// two may name the same part. Loops and drops change which section comes before. So in the template
// each section is made to name all that it shows, and in the result what it would inherit is left out.

// margin is a header or a footer, for the first page, the even ones or the rest.
type margin struct{ element, pages string }

type marginReference struct {
	margin
	extent
	id xmltext.Attribute // whose value is empty where the section shows nothing
}

// eachSection visits the properties of each section, with a scanner at their opening tag.
func eachSection(xml string, visit func(opening xmltext.Scanner, references []marginReference)) {
	for s := (xmltext.Scanner{Source: xml}); ; {
		at := strings.Index(xml[s.End:], "<w:sectPr")
		if at < 0 {
			return
		}
		s = xmltext.Scanner{Source: xml, End: s.End + at}
		if s.Next(); s.Kind != xmltext.Open || s.Name != "w:sectPr" {
			continue
		}
		opening := s
		var references []marginReference
		for s.Next() && s.Kind != xmltext.Close {
			if s.Kind != xmltext.Open {
				continue
			}
			ref := marginReference{margin{s.Name, s.Attribute("w:type").Value}, extent{start: s.Start}, s.Attribute("r:id")}
			s.Skip()
			isMargin := ref.element == "w:headerReference" || ref.element == "w:footerReference"
			if ref.end = s.End; isMargin && ref.id.End > 0 && (ref.pages == "default" || ref.pages == "first" || ref.pages == "even") {
				references = append(references, ref)
			}
		}
		visit(opening, references)
	}
}

// StateMargins makes each section of a body name its headers and footers. It tells spend of what that adds.
func StateMargins(xml string, spend func(size int)) string {
	var used []margin
	var declaration string // a writer may declare the prefix on each reference alone
	shown := map[margin]string{}
	eachSection(xml, func(_ xmltext.Scanner, references []marginReference) {
		for _, ref := range references {
			if _, known := shown[ref.margin]; !known {
				used, shown[ref.margin] = append(used, ref.margin), ""
			}
		}
	})
	if at := strings.Index(xml, "xmlns:r="); at >= 0 {
		if quoted := xml[at+len("xmlns:r="):]; quoted != "" {
			namespace, _, _ := strings.Cut(quoted[1:], quoted[:1])
			declaration = " xmlns:r=" + quoted[:1] + namespace + quoted[:1]
		}
	}
	var edits xmltext.Edits
	eachSection(xml, func(opening xmltext.Scanner, references []marginReference) {
		own, added := map[margin]bool{}, ""
		for _, ref := range references {
			own[ref.margin], shown[ref.margin] = true, strings.ReplaceAll(ref.id.Value, `"`, "&quot;")
		}
		for _, m := range used {
			if !own[m] {
				added += "<" + m.element + ` w:type="` + m.pages + `" r:id="` + shown[m] + `"` + declaration + "/>"
			}
		}
		if spend(len(added)); added != "" && opening.Empty {
			edits.Add(opening.End-len("/>"), opening.End, ">"+added+"</w:sectPr>")
		} else if added != "" {
			edits.Add(opening.End, opening.End, added)
		}
	})
	return edits.Result(xml)
}

// FollowSections leaves out of a rendered body the references that its sections would inherit,
// and copies a part that is needed again after another has come between.
func (r *Repairer) FollowSections(draft *parts.Draft, body string) {
	var edits xmltext.Edits
	xml := draft.Text(body)
	size, shown, used := len(xml), map[margin]string{}, map[string]bool{}
	eachSection(xml, func(_ xmltext.Scanner, references []marginReference) {
		for _, ref := range references {
			id, before := ref.id.Value, shown[ref.margin]
			shown[ref.margin] = id
			if id != before && id != "" && !used[id] {
				used[id] = true
				continue
			}
			model, found := draft.Relationships(body)[id]
			if id == "" {
				model, found = draft.Relationships(body)[before]
			}
			if id == before || !found || !draft.Has(model.Part(body)) {
				edits.Add(ref.start, ref.end, "")
				continue
			}
			content := draft.Text(model.Part(body))
			draft.Set(model.Part(body), content) // so that its ids are seen before those of the copy
			size += len(content) + len(draft.Text(parts.RelationshipsOf(model.Part(body))))
			if r.limits.Check(limit.OutputSize, size); id == "" {
				content = blank(content)
			}
			folder, _ := path.Split(model.Target)
			model.Target = folder + path.Base(draft.Copy(model.Part(body), content))
			edits.Add(ref.id.Start, ref.id.End, draft.Relate(body, model))
		}
	})
	draft.Set(body, edits.Result(xml))
}

// blank returns a header or a footer with nothing in it.
func blank(xml string) string {
	for s := (xmltext.Scanner{Source: xml}); s.Next(); {
		if s.Kind == xmltext.Open && !s.Empty {
			return xml[:s.End] + "<w:p/></" + s.Name + ">"
		}
	}
	return xml
}
