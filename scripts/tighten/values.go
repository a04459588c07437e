package main

import "encoding/binary"

// The runtime keeps a value for each place of a function as pairs of varints: a change of the
// value, and how many places it lasts. A change of zero ends the table, unless it is the first.

const noValue = -1 // what the first change starts from

func readValues(tables []byte, offset uint) (values []int64) {
	r, value := reader{tables[offset:]}, int64(noValue)
	for first := true; offset != 0; first = false {
		change, size := binary.Varint(r.rest)
		if r.take(size); change == 0 && !first {
			break
		}
		value += change
		for range r.unsigned() {
			values = append(values, value)
		}
	}
	return values
}

// valuePacker writes each table once, however many functions have it.
type valuePacker struct {
	packed  []byte
	offsets map[string]uint
}

// add returns the offset of a table, which is 0 for none.
func (p *valuePacker) add(values []int64) uint {
	if values == nil {
		return 0
	}
	var table []byte
	for start, last := 0, int64(noValue); start < len(values); {
		end := start + 1
		for end < len(values) && values[end] == values[start] {
			end++
		}
		table = appendUnsigned(binary.AppendVarint(table, values[start]-last), int64(end-start))
		start, last = end, values[start]
	}
	if p.offsets[string(table)] == 0 {
		p.offsets[string(table)] = uint(len(p.packed))
		p.packed = append(append(p.packed, table...), 0)
	}
	return p.offsets[string(table)]
}
