package regex

import (
	"strconv"
	"strings"
)

// bounds reads a quantifier. With no upper bound, most is -1.
func (c *compiler) bounds() (least, most int, found bool) {
	switch {
	case c.accept("*"):
		return 0, -1, true
	case c.accept("+"):
		return 1, -1, true
	case c.accept("?"):
		return 0, 1, true
	case !c.accept("{"):
		return 0, 0, false
	}
	from, to, ranged := strings.Cut(c.upTo("}"), ",")
	least, err := strconv.Atoi(from)
	if most = least; ranged && to == "" {
		most = -1
	} else if ranged && err == nil {
		most, err = strconv.Atoi(to)
	}
	if err != nil || least < 0 || to != "" && most < least || max(least, most) > mostInstructions {
		c.fail("a count in braces is malformed or too large")
	}
	return least, most, true
}

func (c *compiler) repeated(body code) (all code) {
	least, most, found := c.bounds()
	if !found || len(body) == 0 {
		return body
	}
	lazy := c.accept("?")
	optional := func(length int) instruction {
		if lazy {
			return instruction{op: fork, x: length + 1, y: 1}
		}
		return instruction{op: fork, x: 1, y: length + 1}
	}
	for range least {
		all = c.join(all, body...)
	}
	if most < 0 {
		if len(body) > 1 || body[0].op != oneOf { // a pass that matches nothing must be the last
			c.loops++
			body = append(c.join(c.one(save, -c.loops, nil), body...), instruction{op: leaveIdle, x: -c.loops, y: 2})
		}
		all = append(c.join(append(all, optional(len(body)+1)), body...), instruction{op: jump, x: -len(body) - 1})
	}
	for left := most - least; left > 0; left-- {
		all = c.join(append(all, optional(left*(len(body)+1)-1)), body...)
	}
	if !lazy && c.accept("+") {
		return c.looking(atomic, all)
	}
	return all
}
