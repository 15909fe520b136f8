// This file peels a Side. An element is weak-simplicial when its columns are nested, and then lies on no hole. A round
// reads each incidence a few times, and most tests end at the first pair that is not nested.
//
// Columns can be weak-simplicial too, but peeling those saves under a hundredth of the cubes, and no time.

package word

// Reduce peels the weak-simplicial elements off live, and returns what is left and the element of open there that is
// in the most columns. If nothing of open is left, busiest means nothing.
func (s *Side) Reduce(live, open uint64) (left uint64, busiest int) {
	s.core = append(s.core[:0], s.columns...)
	for {
		var degree [64]int32
		left := s.peel(live, &degree)
		switch {
		case left&open == 0:
			return left, 0
		case left == live:
			return left, highest(left&open, &degree)
		}
		live = left
	}
}

// peel cuts the columns down to live, drops those with less than two elements, and counts the rest in degree. It
// returns the elements whose columns are not nested.
func (s *Side) peel(live uint64, degree *[64]int32) (left uint64) {
	kept := s.core[:0]
	for _, column := range s.core {
		column &= live
		if AtMostOne(column) {
			continue
		}
		for rest := column; rest != 0; rest = Rest(rest) {
			degree[Lowest(rest)]++
		}
		for i := len(kept) - 1; i >= 0 && column&^left != 0; i-- {
			if other := kept[i]; other&^column != 0 && column&^other != 0 {
				left |= other & column
			}
		}
		kept = append(kept, column)
	}
	s.core = kept
	return left
}

func highest(elements uint64, degree *[64]int32) int {
	best := Lowest(elements)
	for rest := elements; rest != 0; rest = Rest(rest) {
		if degree[Lowest(rest)] > degree[best] {
			best = Lowest(rest)
		}
	}
	return best
}
