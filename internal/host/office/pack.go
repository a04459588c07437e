package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/host/office/parts"
	"github.com/proviso-engine/proviso/internal/host/office/repair"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// pack cuts a render's output into its parts, repairs them and any that must follow them, and appends the zip file.
func (d *Document) pack(dst []byte, output string, limits *limit.Limits) []byte {
	draft, r := parts.NewDraft(d.zip, d.followers), repair.New(&d.template, limits)
	for name, xml := range d.cleared {
		draft.Set(name, xml)
	}
	for _, p := range d.tagged {
		var xml string
		xml, output, _ = strings.Cut(output, frontend.PartEnd)
		draft.Set(p.entry, r.FitGrids(finishAddresses(xml, d.quirks)))
	}
	for _, p := range d.tagged {
		if d.links[p.entry] != nil {
			moveLinksOut(draft, p.entry)
		}
	}
	var body *repair.Part
	if len(d.tagged) > 0 && d.tagged[0].entry == d.body {
		r.FollowSections(draft, d.body)
		body = r.Repair(draft.Text(d.body))
		for _, name := range d.notes {
			if xml, changed := r.FollowReferences(body, draft.Text(name)); changed {
				draft.Set(name, xml)
			}
		}
	}
	return draft.Pack(dst, d.stateVariant(draft), func(name, xml string) parts.Content {
		if name == d.body && body != nil {
			return body.Write
		}
		return r.Repair(xml).Write
	})
}
