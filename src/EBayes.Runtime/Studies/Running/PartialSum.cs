namespace EBayes.Running;

/// <summary>A copy of the tally of one node of the merging tree: what a checkpoint keeps and a shard hands in.</summary>
internal sealed record PartialSum(BlockRange Blocks, double[] Values);
