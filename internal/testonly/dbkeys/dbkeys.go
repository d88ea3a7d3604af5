// Package dbkeys makes keys like those of databases, for tests and benchmarks. Each function
// gives a different key for each number that fits 32 bits, and they come in no order.
package dbkeys

import (
	"encoding/binary"
	"fmt"
)

// scramble can be undone, so no two results are equal.
func scramble(i int) uint32 {
	h := uint32(i)
	for range 3 {
		h = (h + 1) * 0x9E3779B1
		h ^= h >> 15
	}
	return h
}

// Path returns a path with four directories at each of three levels.
func Path(i int) string {
	h := scramble(i)
	return fmt.Sprintf("/srv/regions/%d/organisations/%d/workspaces/%d/objects/%08x%08x", h&3, h>>2&3, h>>4&3, scramble(^i), h)
}

// Row returns the binary key of a row in one of 20 tables, or of its entry in one of two indexes.
func Row(i int) string {
	row, h := uint64(scramble(i)), uint64(scramble(^i))
	key := binary.BigEndian.AppendUint64([]byte("t"), 100+h%20)
	if index := h / 20 % 3; index > 0 {
		key = binary.BigEndian.AppendUint64(append(key, "_i"...), index)
		key = binary.BigEndian.AppendUint64(key, h/60)
	} else {
		key = append(key, "_r"...)
	}
	return string(binary.BigEndian.AppendUint64(key, row))
}

var (
	kinds  = []string{"customer", "invoice", "order", "product", "session", "subscription"}
	fields = []string{"created", "email", "name", "owner", "status"}
)

// Field returns a key like invoice:0123456789:status. No two have the same id.
func Field(i int) string {
	h := scramble(^i)
	return fmt.Sprintf("%s:%010d:%s", kinds[h%6], scramble(i), fields[h/6%5])
}

var (
	teams    = []string{"billing", "checkout", "identity", "logistics", "monitoring", "payments", "search", "storefront"}
	stages   = []string{"canary", "dev", "prod", "staging", "test"}
	services = []string{"api", "cache", "exporter", "frontend", "gateway", "indexer", "scheduler", "worker"}
)

// Pod returns a key like /registry/pods/billing-prod/api-7f9c01d2-3e50a. Thirty in a row belong
// to one deployment, so new groups keep coming.
func Pod(i int) string {
	const replicas = 30
	group, replica := int(uint32(i)/replicas), uint32(i)%replicas
	h := scramble(^group)
	return fmt.Sprintf("/registry/pods/%s-%s/%s-%08x-%03x%02x",
		teams[h%8], stages[h/8%5], services[h/40%8], scramble(group), scramble(i)>>20, replica)
}
