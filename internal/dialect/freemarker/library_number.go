package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/decimal"
)

// numberBuiltIns format and convert numbers.
var numberBuiltIns = table{
	{Name: "c", Help: builtin.Help("as a computer reads it"), Reads: outline, Cost: cost{Byte: 2}, Code: code{run: forComputer, gives: value.String}},
	{
		Name: "cn", Help: builtin.Help("as a computer reads it, and null if it is missing"),
		Reads: outline, Cost: cost{Byte: 2}, Code: code{run: forComputer, gives: value.String},
	},
	{
		Name: "string", Takes: "format?, whenFalse?", Help: builtin.Help("as text, by a format or by two labels"),
		Reads: outline, Code: code{run: toString, lower: (*compiler).formatOrLabels, gives: value.String, traits: converts},
	},
	{Name: "round", Help: builtin.Help("the nearest whole number"), Reads: outline, Code: code{run: round, gives: value.Number, variant: int(decimal.HalfCeiling)}},
	{Name: "floor", Help: builtin.Help("rounded down"), Reads: outline, Code: code{run: round, gives: value.Number, variant: int(decimal.Floor)}},
	{Name: "ceiling", Help: builtin.Help("rounded up"), Reads: outline, Code: code{run: round, gives: value.Number, variant: int(decimal.Ceiling)}},
	{
		Name: "long", Help: builtin.Help("without decimals, in 64 bits; or a date's milliseconds"),
		Reads: outline, Code: code{run: toInteger, gives: value.Number, variant: 64},
	},
	{Name: "int", Help: builtin.Help("without decimals, in 32 bits"), Reads: outline, Code: code{run: toInteger, gives: value.Number, variant: 32}},
	{Name: "short", Help: builtin.Help("without decimals, in 16 bits"), Reads: outline, Code: code{run: toInteger, gives: value.Number, variant: 16}},
	{Name: "byte", Help: builtin.Help("without decimals, in 8 bits"), Reads: outline, Code: code{run: toInteger, gives: value.Number, variant: 8}},
	{Name: "abs", Help: builtin.Help("without its sign"), Reads: outline, Code: code{run: absolute, gives: value.Number}},
	{Name: "double", Help: builtin.Help("as a binary number of 64 bits"), Reads: outline, Code: code{run: toDouble, gives: value.Number}},
	{
		Name: "float", Help: builtin.Help("as a binary number of 32 bits"),
		Reads: outline, Cost: cost{Call: 3 * numberCost}, Code: code{run: toFloat, gives: value.Number},
	},
	{Name: "lower_abc", Help: builtin.Help("counted as a, b, … z, aa"), Reads: outline, Code: code{run: inLetters, gives: value.String, variant: 'a'}},
	{Name: "upper_abc", Help: builtin.Help("counted as A, B, … Z, AA"), Reads: outline, Code: code{run: inLetters, gives: value.String, variant: 'A'}},
	{Name: "is_nan", Help: builtin.Help("tests for what is not a number"), Reads: outline, Code: code{run: isNaN, gives: value.Bool}},
	{Name: "is_infinite", Help: builtin.Help("tests for infinity"), Reads: outline, Code: code{run: isInfinite, gives: value.Bool}},
}

// dateBuiltIns read, narrow and write dates.
var dateBuiltIns = table{
	{
		Name: "number_to_date", Help: builtin.Help("a day, from milliseconds since 1970"),
		Reads: outline, Code: code{run: numberToDate, gives: value.Date, variant: int(datetime.DateOnly)},
	},
	{
		Name: "number_to_time", Help: builtin.Help("a time, from milliseconds since 1970"),
		Reads: outline, Code: code{run: numberToDate, gives: value.Date, variant: int(datetime.TimeOnly)},
	},
	{
		Name: "number_to_datetime", Help: builtin.Help("a moment, from milliseconds since 1970"),
		Reads: outline, Code: code{run: numberToDate, gives: value.Date, variant: int(datetime.DateTime)},
	},
	{
		Name: "date", Takes: "format?", Help: builtin.Help("read as a day, with .iso or a pattern"),
		Reads: outline, Cost: cost{Byte: 2}, Code: code{run: toDate, gives: value.Date, traits: converts, variant: int(datetime.DateOnly)},
	},
	{
		Name: "time", Takes: "format?", Help: builtin.Help("read as a time, with .iso or a pattern"),
		Reads: outline, Cost: cost{Byte: 2}, Code: code{run: toDate, gives: value.Date, traits: converts, variant: int(datetime.TimeOnly)},
	},
	{
		Name: "datetime", Takes: "format?", Help: builtin.Help("read as a moment, with .iso or a pattern"),
		Reads: outline, Cost: cost{Byte: 2}, Code: code{run: toDate, gives: value.Date, traits: converts, variant: int(datetime.DateTime)},
	},
	{
		Name: "date_if_unknown", Help: builtin.Help("as a day if its kind is unknown, which here it never is"),
		Reads: outline, Code: code{run: needDate, gives: value.Date},
	},
	{
		Name: "time_if_unknown", Help: builtin.Help("as a time if its kind is unknown, which here it never is"),
		Reads: outline, Code: code{run: needDate, gives: value.Date},
	},
	{
		Name: "datetime_if_unknown", Help: builtin.Help("as a moment if its kind is unknown, which here it never is"),
		Reads: outline, Code: code{run: needDate, gives: value.Date},
	},
	{Name: "iso_utc", Help: builtin.Help("in ISO 8601, in UTC"), Reads: outline, Code: code{run: toISO, lower: (*compiler).withISOOptions, gives: value.String}},
	{
		Name: "iso_local", Help: builtin.Help("in ISO 8601, in the current time zone"),
		Reads: outline, Code: code{run: toISO, lower: (*compiler).withISOOptions, gives: value.String},
	},
	{
		Name: "iso", Takes: "zone", Help: builtin.Help("in ISO 8601, in a time zone"),
		Reads: outline, Cost: cost{Call: dateCost}, Code: code{run: toISO, lower: (*compiler).withISOOptions, gives: value.String},
	},
}
