using EBayes.Definitions;
using EBayes.Running;
using EBayes.Runtime.Tests.Inference;
using EBayes.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;

namespace EBayes.Runtime.Tests.Running;

public class RunnerTests
{
    private static readonly Simulation Rate = new(new Condition(Ask.For(Exponential.Compiled), [new Truth(2)], Plan.TypeII(20, 12), 1));

    [Fact]
    public void Blocks_that_finish_in_any_order_sum_to_the_same_bits()
    {
        int[] order = [.. Enumerable.Range(0, 45)];
        BlockTree inOrder = Sum(order);
        Assert.Equal([32, 8, 4, 1], inOrder.Copy().Select(sum => sum.Blocks.Count));

        var random = new Random(1);
        for (int i = 0; i < 10; i++)
        {
            random.Shuffle(order);
            Assert.Equal(inOrder.Total().Values, Sum(order).Total().Values);
        }
    }

    [Fact]
    public void A_run_resumes_from_any_set_of_blocks()
    {
        long replications = 44L * Rate.BlockSize + 7;
        StudyRow expected = Runner.Run(Rate, replications, threads: 1)[0];
        Assert.Equal(replications, expected.Used);

        var random = new Random(2);
        for (int i = 0; i < 10; i++)
        {
            var runner = new Runner([Rate], replications, Shard.Whole);
            runner.Restore([Sum(Enumerable.Range(0, 44).Where(_ => random.Next(3) > 0)).Copy()]);
            runner.Run(threads: 3, watch: null, CancellationToken.None);
            Assert.Equal((expected.Bias, expected.Mse), (runner.Summarise(0)[0].Bias, runner.Summarise(0)[0].Mse));
        }
    }

    [Fact]
    public void A_run_to_a_precision_stops_at_the_same_point_wherever_it_resumes()
    {
        // A little looser than the error of 16 blocks, and so tighter than that of 8.
        Measure mse = Runner.Run(Rate, 16L * Rate.BlockSize)[0].Mse!.Value;
        int[] blocks = [.. Enumerable.Range(0, 16)];
        foreach (int[] done in (int[][])[[], [0], [0, 1, 3], blocks[..8], [.. blocks[..8], 13], blocks])
        {
            var runner = new Runner([Rate], 1_000_000_000, Shard.Whole, new Precision(1.01 * mse.Mcse / mse.Value));
            runner.Restore([Sum(done).Copy()]);
            runner.Run(threads: 3, watch: null, CancellationToken.None);
            Assert.Equal(mse, runner.Summarise(0)[0].Mse);
        }
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(20, 7)]
    [InlineData(1_000_000_000_000_000, 1000)]
    public void Shards_cover_every_block_once(long blocks, int count)
    {
        long next = 0;
        IEnumerable<BlockRange> parts = Enumerable.Range(1, count).Select(i => new Shard(i, count).Part(blocks, 5));
        foreach (BlockRange part in parts.OrderBy(part => (part.First, part.End)))
        {
            Assert.Equal(next, part.First);
            Assert.InRange(part.Count, blocks / count, blocks / count + 1);
            next = part.End;
        }

        Assert.Equal(blocks, next);
    }

    [Fact]
    public void No_block_can_be_restored_twice()
    {
        var runner = new Runner([Rate], 8L * Rate.BlockSize, Shard.Whole);
        runner.Restore([Sum([0, 1]).Copy()]);
        Assert.Throws<EBayesException>(() => runner.Restore([Sum([1]).Copy()]));
    }

    [Fact]
    public void A_cancelled_run_keeps_its_work_and_gives_no_summary()
    {
        var runner = new Runner([Rate], Runner.MostReplications, Shard.Whole);
        using var stop = new CancellationTokenSource();
        void CancelOnceBegun()
        {
            if (runner.Fraction > 0)
                stop.Cancel();
        }

        Assert.Throws<OperationCanceledException>(() => runner.Run(threads: 2, CancelOnceBegun, stop.Token));
        Assert.InRange(runner.Snapshot()[0].Length, 1, 100);
        Assert.Throws<InvalidOperationException>(() => runner.Summarise(0));
    }

    [Fact]
    public void Memory_does_not_grow_with_replications()
    {
        static long Allocated(long blocks)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Runner.Run(Rate, blocks * Rate.BlockSize, threads: 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Only the tree's depth grows. One small object for each block would be 48 kB.
        Allocated(1);
        Assert.InRange(Allocated(2048) - Allocated(16), -16_000, 16_000);
    }

    private static BlockTree Sum(IEnumerable<int> blocks)
    {
        var tree = new BlockTree(Rate);
        Replicator replicator = Rate.CreateReplicator();
        foreach (long block in blocks)
        {
            Tally tally = tree.Rent();
            replicator.Run(block * Rate.BlockSize, Rate.BlockSize, tally);
            tree.Add(new BlockRange(block, 1), tally);
        }

        return tree;
    }
}
