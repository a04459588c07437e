package project

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// DefaultSample names the sample whose file has no name of its own.
const DefaultSample = "default"

// sampleFiles lists a template's samples, without their data. mail.ftlh has mail.json and mail.NAME.json, beside it or
// at its place in the folder of samples.
func (p *Project) sampleFiles(t *Template) (samples []Sample) {
	stem := folder.Stem(p.Kit, t.Name)
	stems := []string{p.config.samples + stem}
	if short := folder.Stem(p.Kit, t.As); p.config.samples != "" && p.host == nil && short != stem {
		stems = append(stems, p.config.samples+short)
	}
	for _, stem := range stems {
		for _, path := range p.below(stem + ".") {
			name, isJSON := strings.CutSuffix(path[len(stem):], ".json")
			if !isJSON || path == t.File || path == ConfigFile || strings.Contains(name, "/") || p.config.isBundle(path) ||
				folder.KindOf(p.Kit, path).Dialect != "" || p.hasCloserOwner(stem, name) {
				continue
			}
			if name == "" {
				samples = slices.Insert(samples, 0, Sample{Name: DefaultSample, File: path})
			} else {
				samples = append(samples, Sample{Name: name[1:], File: path})
			}
		}
	}
	return samples
}

// hasCloserOwner reports whether mail.short.json is for a mail.short.ftl, rather than for mail.ftl.
func (p *Project) hasCloserOwner(stem, name string) bool {
	for stem = strings.TrimPrefix(stem, p.config.samples); name != ""; name = name[:strings.LastIndexByte(name, '.')] {
		for _, path := range p.below(stem + name + ".") {
			if folder.Stem(p.Kit, path) == stem+name && !strings.HasSuffix(path, ".json") && p.takes(p.describe(path)) {
				return true
			}
		}
	}
	return false
}

// isSample reports whether a JSON file that a glob matches is data for some other file.
func (p *Project) isSample(path string) bool {
	if p.config.samples != "" {
		return strings.HasPrefix(path, p.config.samples)
	}
	name, _, _ := strings.Cut(path[len(folderOf(path)):], ".")
	return slices.ContainsFunc(p.below(folderOf(path)+name+"."), func(other string) bool { return !strings.HasSuffix(other, ".json") })
}

// Samples returns a template's samples: its host's, and then its author's. It leaves out those that are broken, and returns why.
func (p *Project) Samples(name, locale string) (samples []Sample, broken []*fault.Error) {
	t := p.Find(name)
	if p.host != nil {
		samples = slices.Clone(p.host.Samples(t, cmp.Or(locale, p.Locale(t))))
	}
	var first value.Value
	if len(samples) > 0 {
		first = samples[0].Data
	}
	for _, sample := range p.sampleFiles(t) {
		s := p.load(sample.File)
		err := s.err
		if s.file != nil {
			err = fault.Catch(func() { sample.Data = readSample(jsontext.ParseSyntax(s.file, limit.Standard())) })
		}
		if err != nil {
			err.Span = cmp.Or(err.Span, startOf(sample.File))
			broken = append(broken, err)
		} else if s.file != nil {
			sample.Data = Merge(first, sample.Data)
			if i := slices.IndexFunc(samples, func(other Sample) bool { return other.Name == sample.Name }); i >= 0 {
				samples[i] = sample
			} else {
				samples = append(samples, sample)
			}
		}
	}
	return samples, broken
}

// readSample raises the error of a wrong marker, at the innermost value that has it.
func readSample(s *jsontext.Syntax) value.Value {
	if err := fault.Catch(func() { typed.Fixture(s.Value) }); err != nil {
		for _, member := range s.Members {
			readSample(member)
		}
		fault.RaiseAt(s.Span, err.Code, err.Message)
	}
	return s.Value
}

// Data returns what a template is rendered with for some data of its author's, with the markers unread. That is
// merged over the host's first sample, if there is one. Without data, it is the first sample.
func (p *Project) Data(name, locale string, given value.Value) value.Value {
	t := p.Find(name)
	if given.Kind() == value.Absent {
		samples, broken := p.Samples(name, locale)
		if len(broken) > 0 && (len(samples) == 0 || p.host == nil && samples[0].File != p.sampleFiles(t)[0].File) {
			panic(broken[0])
		} else if len(samples) == 0 {
			return value.EmptyObject()
		}
		return samples[0].Data
	}
	if p.host != nil {
		if samples := p.host.Samples(t, cmp.Or(locale, p.Locale(t))); len(samples) > 0 {
			return Merge(samples[0].Data, given)
		}
	}
	return given
}

// Merge lays data over other data. Objects merge by key, and there null removes. All else replaces, as does a fixture's marker.
func Merge(under, over value.Value) value.Value {
	if under.Kind() != value.Object || over.Kind() != value.Object || typed.IsMarked(over) {
		return over
	}
	var merged value.ObjectBuilder
	for _, key := range value.Merge(under, over).Keys() {
		switch v := over.Get(key); v.Kind() {
		case value.Absent:
			merged.Set(key, under.Get(key))
		case value.Null:
		default:
			merged.Set(key, Merge(under.Get(key), v))
		}
	}
	return merged.Value()
}
