package rows

// Keyed is an id with a key, in one word that sorts by key and then by id.
type Keyed uint64

// WithKey joins a key and an id. Neither may be negative.
func WithKey(key, id int32) Keyed { return Keyed(key)<<32 | Keyed(id) }

// Key returns the key.
func (k Keyed) Key() int32 { return int32(k >> 32) }

// ID returns the id.
func (k Keyed) ID() int32 { return int32(k) }
