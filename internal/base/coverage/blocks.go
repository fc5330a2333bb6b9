package coverage

// usualBlock is the length of a block in a city.
const usualBlock = 1 << 16

// blocks supplies the memory that lists are cut from. The system maps a page when it is first
// written, which takes a quarter of a city's search, so a spare core prepares one block ahead.
type blocks struct{ ahead chan []int }

func (b *blocks) next(length int) (block []int) {
	if length != usualBlock {
		return make([]int, length)
	}
	if b.ahead == nil {
		b.ahead, block = make(chan []int, 1), make([]int, length)
	} else {
		block = <-b.ahead
	}
	go func() {
		fresh := make([]int, length)
		clear(fresh)
		b.ahead <- fresh
	}()
	return block
}
