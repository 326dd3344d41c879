package explore

import (
	"math/bits"
	"slices"
)

// The sizes of chunks and rounds are in words of successors. They bear on speed alone, and on no result.
const (
	// minChunkWords repays the visit that each chunk costs every shard.
	minChunkWords = 8 << 10
	// maxChunkWords keeps a chunk's successors in a core's own cache from one phase to the next.
	maxChunkWords = 32 << 10
	// statesPerRoundWord makes rounds grow with the states found so far. Each round
	// brings the page tables of the shards into the cache again, and must repay that.
	statesPerRoundWord = 12
	// chunksPerWorker leaves little to wait for when the other workers have finished a phase.
	chunksPerWorker = 16
	// maxChunks is as many as a pending reference can name.
	maxChunks = pending / maxCandidates
	// minParallelStates repays starting the workers' threads, so a small model never does.
	minParallelStates = 4 << 10
	// minParallelWords repays handing a phase to the workers and waiting for them.
	minParallelWords = 4 << 10
	// minTaskWords repays the taking of one task, in a level that is too narrow for full chunks.
	minTaskWords = minParallelWords / 4
)

// planRound cuts the chunks of the next round from the head of the queue, going no further than end.
func (k *walk) planRound(end int) {
	// Sizes go up in powers of two, because each change turns the chunks' buffers into garbage.
	roundWords := 1 << bits.Len(uint(k.queue.len/statesPerRoundWord)) / 2
	chunks := clamp(roundWords/minChunkWords, chunksPerWorker*k.pool.size, maxChunks)
	chunkWords := clamp(roundWords/chunks, minChunkWords, maxChunkWords)
	chunkStates := max(chunkWords/k.fanOut, 1)

	waiting := end - k.head
	k.parallel = end >= minParallelStates && waiting*k.fanOut >= minParallelWords
	if k.parallel {
		evenShare := (waiting + chunks - 1) / chunks
		chunkStates = clamp(evenShare, minTaskWords/k.fanOut, chunkStates)
	}

	k.chunks = k.chunks[:0]
	for k.head < end && len(k.chunks) < chunks {
		c := k.addChunk()
		c.from, c.to = k.head, min(k.head+chunkStates, end)
		k.head = c.to
	}
}

// addChunk reuses the chunk, and so the buffers, that an earlier round had in the same place.
func (k *walk) addChunk() *chunk {
	i := len(k.chunks)
	k.chunks = slices.Grow(k.chunks, 1)[:i+1]
	if k.chunks[i] == nil {
		k.chunks[i] = &chunk{index: i, starts: make([]uint32, len(k.shards)+1)}
	}
	return k.chunks[i]
}

// clamp brings x within two bounds. If they conflict, the upper one wins.
func clamp(x, least, most int) int { return min(max(x, least), most) }
