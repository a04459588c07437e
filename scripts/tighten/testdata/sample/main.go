// A program that leans on what the rewrites touch: jumps, calls that unwind, the collector, and recover.
package main

import (
	"fmt"
	"runtime"
	"sort"
)

type tree struct{ left, right *tree }

func grow(depth int) *tree {
	if depth == 0 {
		runtime.Gosched()
		return nil
	}
	return &tree{grow(depth - 1), grow(depth - 1)}
}

func (t *tree) count() int {
	if t == nil {
		return 0
	}
	return 1 + t.left.count() + t.right.count()
}

func descend(depth int, above *int) int {
	here := *above + 1
	if depth == 0 {
		runtime.GC()
		return here
	}
	return descend(depth-1, &here) + here - *above
}

func caught(work func()) (what any) {
	defer func() { what = recover() }()
	work()
	return nil
}

// relay holds other pointers at each of its calls, while the collector runs and the stack moves.
func relay(depth int, steps []func(*tree) *tree) (total int) {
	kept := grow(3)
	defer func() {
		runtime.GC()
		if recover() != nil {
			total += kept.count() + descend(300*depth, new(int))
		}
	}()
	for _, step := range steps {
		before := grow(2)
		runtime.GC()
		after := step(before)
		if total += before.count() + after.left.count(); depth > 0 {
			total += relay(depth-1, steps) + after.count()
		}
	}
	return -1
}

func main() {
	kept := grow(12)
	for range 20 {
		grow(12)
	}
	fmt.Println(kept.count(), descend(2000, new(int)))
	fmt.Println(relay(4, []func(*tree) *tree{
		func(t *tree) *tree { return &tree{t, grow(4)} },
		func(t *tree) *tree { descend(3000, new(int)); return t.left },
		func(*tree) *tree { return nil },
	}))

	numbers := make([]int, 500)
	for i := range numbers {
		switch n := i * 7919 % 1000; {
		case n%3 == 0:
			continue
		case n < 500:
			numbers[i] = -n
		default:
			numbers[i] = n
		}
	}
	sort.Ints(numbers)
	fmt.Println(numbers[:5], numbers[495:], 1.0/float64(numbers[499]))

	var none *tree
	fmt.Println(caught(func() { fmt.Println(none.left) }), caught(func() { numbers[len(numbers)]++ }), caught(func() { panic("ours") }))
}
