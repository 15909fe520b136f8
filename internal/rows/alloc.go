package rows

import "unsafe"

// Make is make for arrays without pointers that may be large and are read at
// random. It asks for huge pages, which spare most page faults and misses in
// the address cache; at 10⁷ incidences those are half of the time.
func Make[E any, N int | int32](length, capacity N) []E {
	s := make([]E, length, capacity)
	var element E
	if size := int(unsafe.Sizeof(element)) * cap(s); size >= 4<<20 {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), size))
	}
	return s
}

// Zeros returns n zero ids, as Make does.
func Zeros[N int | int32](n N) []int32 { return Make[int32](n, n) }

// Room returns an empty list with room for n ids, as Make does.
func Room[N int | int32](n N) []int32 { return Make[int32](0, n) }

// Clone returns a copy of ids, as Make does.
func Clone(ids []int32) []int32 { return append(Room(len(ids)), ids...) }

// WithRoom returns no rows, with room for the given number of rows and items.
func WithRoom(rows int32, items int) Rows {
	return Rows{Start: Make[int32](1, rows+1), Items: Room(items)}
}

// Reserve makes room for n more elements by doubling. Append alone grows a
// long slice by a quarter, which copies it five times over.
func Reserve[E any](s []E, n int) []E {
	if len(s)+n <= cap(s) {
		return s
	}
	return grow(s, n)
}

func grow[E any](s []E, n int) []E { return append(Make[E](0, 2*len(s)+n), s...) }
