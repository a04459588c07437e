package project

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/analysis/check"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// checked is what a plan's check found, with the samples in some files.
type checked struct {
	samples []Sample
	found   []fault.Diagnostic
}

// Check returns all that is wrong or surprising in the project, by file and place, and each thing once.
func (p *Project) Check() []fault.Diagnostic {
	var found []fault.Diagnostic
	templates, locales := p.Templates(), p.Locales()
	if locales[0] = ""; p.host != nil {
		locales = locales[:1] // the host knows its own messages
	}
	isPartial := p.partials()
	for _, t := range templates {
		for _, locale := range locales {
			own := p.checkIn(t, locale)
			if isPartial[t.File] && len(t.samples) == 0 && p.host == nil {
				// By itself it lacks whatever its includers give it, and they find the rest.
				own = slices.DeleteFunc(own, func(d fault.Diagnostic) bool { return d.Severity != fault.Fatal })
			}
			found = append(found, own...)
		}
	}
	if p.host != nil {
		p.try(func() { found = append(found, p.host.Review(nil, nil)...) })
	}
	for _, r := range p.config.rules {
		if r.glob != "" && r.glob[0] != '!' && p.host == nil && !slices.ContainsFunc(templates, func(t *Template) bool { return matches(r.glob, t.File) }) {
			message := "no template matches " + fault.Quote(r.glob) + `; a file whose name does not give its dialect needs the option "dialect"`
			found = append(found, fault.Diagnostic{Severity: fault.Warning, Error: fault.Error{Code: BadConfig, Message: message, Span: r.at}})
		}
	}
	p.notes = distinct(p.notes)
	return distinct(append(found, p.notes...))
}

// partials tells the files that some template takes in by name, and that do not take it in too.
func (p *Project) partials() map[string]bool {
	isPartial := map[string]bool{}
	for _, t := range p.Templates() {
		_ = fault.Catch(func() { // its check says why it has no plan
			plan := p.Plan(t.Name, "")
			if _, isInCycle := plan.Partials[t.As]; !isInCycle && !t.Document && plan.Front().Defines == nil {
				for _, path := range plan.Paths {
					isPartial[path] = isPartial[path] || path != t.File
				}
			}
		})
	}
	return isPartial
}

// CheckTemplate returns what Check finds in one template and its partials. If there is data, it stands in for the samples.
func (p *Project) CheckTemplate(name, locale string, data value.Value) []fault.Diagnostic {
	if data.Kind() == value.Absent {
		return distinct(p.checkIn(p.Find(name), locale))
	}
	return distinct(p.Plan(name, locale).check([]Sample{{Data: p.Data(name, locale, data)}}))
}

// Problems returns what is wrong with the files that say how the project works.
func (p *Project) Problems() []fault.Diagnostic {
	p.Locales()
	p.notes = distinct(p.notes)
	return p.notes
}

func (p *Project) checkIn(t *Template, locale string) (found []fault.Diagnostic) {
	err := fault.Catch(func() {
		plan := p.Plan(t.Name, locale)
		if t.samples == nil {
			t.samples = append([]Sample{}, p.sampleFiles(t)...)
		}
		if plan.checked == nil || !slices.EqualFunc(t.samples, plan.checked.samples, func(a, b Sample) bool { return a.File == b.File }) {
			samples, broken := p.Samples(t.Name, locale)
			if locale != "" {
				samples = samples[:min(1, len(samples))]
			}
			plan.checked = &checked{t.samples, plan.check(samples)}
			for _, err := range broken {
				plan.checked.found = append(plan.checked.found, fault.Diagnostic{Severity: fault.Fatal, Error: *err})
			}
		}
		found = append(found, plan.checked.found...)
	})
	if err != nil {
		err.Span = cmp.Or(err.Span, startOf(t.File))
		found = append(found, fault.Diagnostic{Severity: fault.Fatal, Error: *err})
	}
	return found
}

func (plan *Plan) check(samples []Sample) (found []fault.Diagnostic) {
	if len(samples) == 0 {
		samples = []Sample{{}}
	}
	for _, sample := range samples {
		data, globals := value.Value{}, plan.Globals
		if !sample.Data.IsNullish() {
			data, globals = plan.Inputs(typed.Fixture(sample.Data), globals)
		}
		if !plan.Template.Document {
			found = append(found, check.Template(plan.Text, plan.Request, data, globals)...)
			continue
		}
		for _, d := range office.Check(plan.Text, plan.Request, data, globals) {
			d.Span, d.Fix = startOf(plan.Template.File), nil // its message quotes the place
			found = append(found, d)
		}
	}
	if cycle := plan.findCycle(); cycle != nil {
		found = append(slices.DeleteFunc(found, func(d fault.Diagnostic) bool { return d.Code == "limit-call-depth" }), *cycle)
	}
	if host := plan.project.host; host != nil {
		return host.Review(plan, found)
	}
	for i := range found {
		if found[i].Code == fault.UnknownTemplate { // no host can add one later, as it can to a single template
			found[i].Severity = fault.Fatal
		}
	}
	return found
}

// distinct sorts findings, and keeps the gravest of those that several templates share.
func distinct(found []fault.Diagnostic) []fault.Diagnostic {
	places, kept := map[string]int{}, found[:0:0]
	for _, d := range found {
		d.Phase, d.Span = fault.Compile, cmp.Or(d.Span, startOf(ConfigFile))
		key := d.Span.File.Title() + "\x00" + strconv.Itoa(int(d.Span.Start)) + d.Message
		if i, isSeen := places[key]; !isSeen {
			places[key], kept = len(kept), append(kept, d)
		} else if d.Severity == fault.Fatal || kept[i].Severity == fault.Info {
			kept[i] = d
		}
	}
	slices.SortStableFunc(kept, func(a, b fault.Diagnostic) int {
		return cmp.Or(strings.Compare(a.Span.File.Title(), b.Span.File.Title()), int(a.Span.Start-b.Span.Start))
	})
	return kept
}
