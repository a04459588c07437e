package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// sequenceBuiltIns take a sequence or a hash.
var sequenceBuiltIns = table{
	{
		Name: "size", Help: builtin.Help("the number of items or keys"),
		Reads: surface, Meaning: program.Length, Code: code{run: size, lower: (*compiler).sizeOf, gives: value.Number, traits: opens + glances + ignoresSettings},
	},
	{Name: "first", Help: builtin.Help("the first item"), Reads: outline, Gives: program.ItemOfFirst, Code: code{run: first, lower: (*compiler).firstOf}},
	{Name: "last", Help: builtin.Help("the last item"), Reads: outline, Gives: program.ItemOfFirst, Code: code{run: last}},
	{Name: "min", Help: builtin.Help("the least item"), Cost: cost{Item: 1}, Gives: program.ItemOfFirst, Code: code{run: extreme, variant: -1}},
	{Name: "max", Help: builtin.Help("the greatest item"), Cost: cost{Item: 1}, Gives: program.ItemOfFirst, Code: code{run: extreme, variant: 1}},
	{Name: "reverse", Help: builtin.Help("the items, backwards"), Reads: outline, Gives: program.ItemsOfFirst, Code: code{run: reverse, gives: value.List}},
	{Name: "sequence", Help: builtin.Help("the items, as a sequence"), Reads: outline, Gives: program.ItemsOfFirst, Code: code{run: toSequence, gives: value.List}},
	{Name: "keys", Help: builtin.Help("the keys of a hash"), Reads: surface, Code: code{run: keys, gives: value.List, traits: opens + glances}},
	{
		Name: "values", Help: builtin.Help("the values of a hash"),
		Reads: surface, Gives: program.ItemsOfFirst, Code: code{run: values, gives: value.List, traits: opens},
	},
	{
		Name: "join", Takes: "separator, whenEmpty?, ending?", Help: builtin.Help("the items as text, with a separator"),
		Cost: cost{Item: 4}, Code: code{run: join, gives: value.String},
	},
	{
		Name: "seq_contains", Takes: "item", Help: builtin.Help("tests for an item"),
		Meaning: program.Contains, Phrase: "contains", Metered: true, Code: code{run: findItem, lower: (*compiler).searchOf, gives: value.Bool, traits: ignoresSettings},
	},
	{
		Name: "seq_index_of", Takes: "item, from?", Help: builtin.Help("where an item first is, or -1"),
		Metered: true, Code: code{run: findItem, lower: (*compiler).searchOf, gives: value.Number},
	},
	{Name: "seq_last_index_of", Takes: "item, from?", Help: builtin.Help("where an item last is, or -1"), Code: code{run: findItem, gives: value.Number}},
	{Name: "sort", Help: builtin.Help("the items, in order"), Cost: program.Cost{Item: 1}, Gives: program.ItemsOfFirst, Code: code{run: sort, gives: value.List}},
	{
		Name: "sort_by", Takes: "key, ignored...", Help: builtin.Help("the items, in the order of a key"), Cost: program.Cost{Item: 1},
		Gives: program.ItemsOfFirst, Code: code{run: sort, gives: value.List},
	},
	{Name: "chunk", Takes: "size, filling?", Help: builtin.Help("the items, in rows of a size"), Cost: cost{ItemMade: 8}, Code: code{run: chunk, gives: value.List}},
	{
		Name: "filter", Takes: "test", Help: builtin.Help("the items that pass x -> test"),
		Cost: cost{Item: 1}, Gives: program.ItemsOfFirst, Code: code{run: transform, lower: (*compiler).wholeTransformation, gives: value.List, traits: countsEarly},
	},
	{
		Name: "take_while", Takes: "test", Help: builtin.Help("the items before the first that fails x -> test"),
		Cost: cost{Item: 1}, Gives: program.ItemsOfFirst, Code: code{run: transform, lower: (*compiler).wholeTransformation, gives: value.List, traits: countsEarly},
	},
	{
		Name: "drop_while", Takes: "test", Help: builtin.Help("the items from the first that fails x -> test"),
		Cost: cost{Item: 1}, Gives: program.ItemsOfFirst, Code: code{run: transform, lower: (*compiler).wholeTransformation, gives: value.List, traits: countsEarly},
	},
	{
		Name: "map", Takes: "change", Help: builtin.Help("each item changed, by x -> value"),
		Cost: cost{Item: 1}, Code: code{run: transform, lower: (*compiler).wholeTransformation, gives: value.List, traits: countsEarly},
	},
}

// loopBuiltIns take the variable of a #list.
var loopBuiltIns = table{
	{Name: "index", Help: builtin.Help("the loop's place, from 0"), Code: code{lower: (*compiler).loopBuiltIn, gives: value.Number}},
	{Name: "counter", Help: builtin.Help("the loop's place, from 1"), Code: code{lower: (*compiler).loopBuiltIn, gives: value.Number}},
	{Name: "has_next", Help: builtin.Help("tests whether another item follows"), Code: code{lower: (*compiler).loopBuiltIn, gives: value.Bool}},
	{Name: "is_first", Help: builtin.Help("tests for the loop's first item"), Code: code{lower: (*compiler).loopBuiltIn, gives: value.Bool}},
	{Name: "is_last", Help: builtin.Help("tests for the loop's last item"), Code: code{lower: (*compiler).loopBuiltIn, gives: value.Bool}},
	{Name: "is_odd_item", Help: builtin.Help("tests for the first item, the third and so on"), Code: code{lower: (*compiler).loopBuiltIn, gives: value.Bool}},
	{Name: "is_even_item", Help: builtin.Help("tests for the second item, the fourth and so on"), Code: code{lower: (*compiler).loopBuiltIn, gives: value.Bool}},
	{Name: "item_parity", Help: builtin.Help(`"odd" or "even"`), Code: code{lower: (*compiler).loopBuiltIn, gives: value.String}},
	{Name: "item_parity_cap", Help: builtin.Help(`"Odd" or "Even"`), Code: code{lower: (*compiler).loopBuiltIn, gives: value.String}},
	{Name: "item_cycle", Takes: "first, others...", Help: builtin.Help("each argument in turn"), Code: code{lower: (*compiler).loopBuiltIn}},
}
