package contest

// plainSums is what a program would write for itself: a textbook AVL tree, with
// its subtree's sum in each node.
type plainSums struct{ root *plainNode }

func (m *plainSums) Set(key int, value int64) { m.root = m.root.set(key, value) }
func (m *plainSums) Sum(from, to int) int64   { return m.root.sumBetween(from, to) }

type plainNode struct {
	left, right *plainNode
	key         int
	value, sum  int64
	height      int
}

func heightOf(n *plainNode) int {
	if n == nil {
		return 0
	}
	return n.height
}

func sumUnder(n *plainNode) int64 {
	if n == nil {
		return 0
	}
	return n.sum
}

func (n *plainNode) set(key int, value int64) *plainNode {
	switch {
	case n == nil:
		return &plainNode{key: key, value: value, sum: value, height: 1}
	case key < n.key:
		n.left = n.left.set(key, value)
	case key > n.key:
		n.right = n.right.set(key, value)
	default:
		n.value = value
	}
	return n.balance()
}

func (n *plainNode) balance() *plainNode {
	switch lean := heightOf(n.left) - heightOf(n.right); {
	case lean > 1:
		if heightOf(n.left.left) < heightOf(n.left.right) {
			n.left = n.left.rotateLeft()
		}
		return n.rotateRight()
	case lean < -1:
		if heightOf(n.right.right) < heightOf(n.right.left) {
			n.right = n.right.rotateRight()
		}
		return n.rotateLeft()
	}
	n.update()
	return n
}

func (n *plainNode) rotateLeft() *plainNode {
	top := n.right
	n.right, top.left = top.left, n
	n.update()
	top.update()
	return top
}

func (n *plainNode) rotateRight() *plainNode {
	top := n.left
	n.left, top.right = top.right, n
	n.update()
	top.update()
	return top
}

func (n *plainNode) update() {
	n.height = 1 + max(heightOf(n.left), heightOf(n.right))
	n.sum = sumUnder(n.left) + n.value + sumUnder(n.right)
}

func (n *plainNode) sumBetween(from, to int) int64 {
	switch {
	case n == nil:
		return 0
	case n.key < from:
		return n.right.sumBetween(from, to)
	case n.key >= to:
		return n.left.sumBetween(from, to)
	}
	return n.left.sumFrom(from) + n.value + n.right.sumBelow(to)
}

func (n *plainNode) sumFrom(from int) int64 {
	switch {
	case n == nil:
		return 0
	case n.key < from:
		return n.right.sumFrom(from)
	}
	return n.left.sumFrom(from) + n.value + sumUnder(n.right)
}

func (n *plainNode) sumBelow(to int) int64 {
	switch {
	case n == nil:
		return 0
	case n.key >= to:
		return n.left.sumBelow(to)
	}
	return sumUnder(n.left) + n.value + n.right.sumBelow(to)
}
