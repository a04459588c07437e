package javaformat

import (
	"errors"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

// Append adds the message for some arguments. It tells grown of dst's size as that grows, so that a limit can stop it.
func (p *Pattern) Append(dst []byte, args []value.Value, zone *datetime.Zone, grown func(size int)) (_ []byte, err error) {
	for i := range p.parts {
		part := &p.parts[i]
		dst = append(dst, part.before...)
		switch {
		case part.index >= len(args):
			dst = append(dst, part.name()...)
		case args[part.index].IsNullish():
			dst = append(dst, "null"...)
		case part.choice == nil || args[part.index].Kind() != value.Number:
			dst, err = p.appendValue(dst, *part, args[part.index], zone)
		default:
			if a := choose(part.choice, args[part.index].Num()); a.pattern != nil {
				dst, err = a.pattern.Append(dst, args, zone, grown)
			} else {
				dst, err = append(dst, a.text...), a.err
			}
		}
		if grown(len(dst)); err != nil {
			return dst, err
		}
	}
	return append(dst, p.rest...), nil
}

func (part *part) name() string { return "{" + strconv.Itoa(part.index) + "}" }

func (p *Pattern) appendValue(dst []byte, part part, v value.Value, zone *datetime.Zone) (_ []byte, err error) {
	kind, need := v.Kind(), "a number"
	if part.number == nil && part.date == nil && part.choice == nil {
		switch need = "a string, a number or a date"; kind {
		case value.String:
			return append(dst, v.Str()...), nil
		case value.Bool:
			return strconv.AppendBool(dst, v.Bool()), nil
		case value.Number:
			part.number, err = numfmt.Compile("number", p.locale)
		case value.Date:
			part.date, err = datetime.CompileJava("short", datetime.DateTime, p.locale)
		}
	} else if part.date != nil {
		need = "a date"
	}
	switch instant, inRange := datetime.FromFloat(v.Num()); {
	case err != nil:
		return dst, err
	case part.date != nil && inRange && (kind == value.Date || kind == value.Number):
		return part.date.Append(dst, instant, zone), nil
	case part.number == nil || kind != value.Number:
		return dst, errors.New(part.name() + " needs " + need + ", but got a " + kind.String())
	case v.Flavor() != value.Exact:
		return part.number.AppendBinary(dst, v.Num())
	}
	exact, err := decimal.Parse(v.Digits())
	if err != nil {
		return dst, err
	}
	return part.number.Append(dst, exact)
}
