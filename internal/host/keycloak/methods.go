package keycloak

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

const usualFields = "username email firstName lastName password password-new password-confirm totp userLabel global"

// withMethods returns data as a template reads it. What a bean works out is derived here, after
// an author's data has been merged in, so that it agrees with that data. A method that the author gave stays.
func withMethods(data value.Value) value.Value {
	if data.Kind() != value.Object {
		return data
	}
	var derived value.ObjectBuilder
	for i, key := range data.Keys() {
		bean := data.Values()[i]
		if bean.Kind() != value.Object {
			continue
		}
		var members value.ObjectBuilder
		switch key {
		case "messagesPerField":
			// FreeMarker reads an unknown member of a bean through its get(), which gives "" here.
			for _, field := range strings.Fields(usualFields) {
				if bean.Get(field).IsNullish() {
					members.Set(field, value.OfString(""))
				}
			}
			for _, name := range [...]string{"exists", "existsError", "get", "getFirstError", "printIfExists"} {
				if bean.Get(name).Callable() == nil {
					members.Set(name, method(func(args []value.Value) value.Value { return fieldMessage(bean, name, args) }))
				}
			}
		case "auth":
			for _, name := range [...]string{"showUsername", "showResetCredentials", "showTryAnotherWayLink"} {
				if answer := bean.Get(name); answer.Kind() == value.Bool || answer.IsNullish() {
					members.Set(name, typed.Fixture(answering(value.OfBool(answer.Kind() == value.Bool && answer.Bool()))))
				}
			}
		case "message":
			for _, name := range [...]string{"success", "warning", "error"} {
				members.Set(name, value.OfBool(bean.Get("type").Str() == name))
			}
		case "event":
			if bean.Get("getDetail").IsNullish() {
				members.Set("getDetail", method(func(args []value.Value) value.Value { return detail(bean, args) }))
			}
		case "profile":
			defaults := parse(attributeDefaults)
			var byName value.ObjectBuilder
			members.Set("attributes", typed.WithMembers(bean.Get("attributes"), func(attribute value.Value) value.Value {
				attribute = value.Merge(defaults, attribute)
				byName.Set(attribute.Get("name").Str(), attribute)
				return attribute
			}))
			members.Set("attributesByName", value.Merge(byName.Value(), bean.Get("attributesByName")))
		default:
			continue
		}
		derived.Set(key, value.Merge(bean, members.Value()))
	}
	return value.Merge(data, derived.Value())
}

// answering returns the marker of a method that always gives one answer.
func answering(answer value.Value) value.Value {
	return object("$calls $else", value.OfList(nil), answer)
}

// method has no marker, so an example holds null in its place, and withMethods derives it again.
func method(run func(args []value.Value) value.Value) value.Value {
	return value.OfCallable(&value.Callable{Method: func(args []value.Value) (value.Value, error) { return run(args), nil }})
}

// fieldMessage is each method of messagesPerField.
func fieldMessage(errors value.Value, name string, args []value.Value) value.Value {
	fields := args
	if name == "printIfExists" {
		fields = args[:min(1, len(args))]
	}
	at := slices.IndexFunc(fields, func(field value.Value) bool { return errors.Get(field.Str()).Str() != "" })
	switch {
	case strings.HasPrefix(name, "exists"):
		return value.OfBool(at >= 0)
	case at < 0:
		return value.OfString("")
	case name == "printIfExists":
		return args[len(args)-1]
	}
	return errors.Get(fields[at].Str())
}

func detail(event value.Value, args []value.Value) value.Value {
	for _, d := range event.Get("details").Items() {
		if len(args) > 0 && d.Get("key").Str() == args[0].Str() {
			return d.Get("value")
		}
	}
	return value.Value{}
}
