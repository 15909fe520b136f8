package sealed_test

import (
	"reflect"
	"testing"

	"github.com/nestpoint/nestpoint/internal/sealed"
)

type contents = sealed.Box[int]

type public struct{ contents }

func TestNewCopiesAndOpenShares(t *testing.T) {
	value := 7
	p := sealed.New[public](&value)
	*sealed.Open(p)++
	if got := *sealed.Inside(&p.contents); got != 8 || value != 7 {
		t.Errorf("the box holds %d, and the original is %d", got, value)
	}
}

func TestNothingShows(t *testing.T) {
	if n := reflect.TypeFor[*public]().NumMethod(); n > 0 {
		t.Errorf("%d methods are exported", n)
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[public]()) {
		if field.IsExported() {
			t.Errorf("the field %s is exported", field.Name)
		}
	}
}
