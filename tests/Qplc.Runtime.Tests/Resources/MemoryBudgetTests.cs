using System.Numerics;
using System.Runtime.CompilerServices;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;
using Qplc.Runtime.Tests.Exploration;
using Qplc.Runtime.Tests.States;

namespace Qplc.Runtime.Tests.Resources;

public class MemoryBudgetTests
{
    private const int MiB = 1 << 20;

    [Fact]
    public void AStateThatWouldNotFitIsRefusedWithItsSize()
    {
        var state = KnownStates.Cluster(Enumerable.Range(0, 39));
        var message = RefusalOf(new(1024 * MiB), () =>
        {
            state.Apply(Gates.Phase(0.1), [0], []);
            return state;
        });
        Assert.Equal(
            "a state of 40 entangled qubits needs 16 TiB, and the limit on memory is 1 GiB",
            message
        );
    }

    [Fact]
    public void ArraysThatAreStillHeldAddUp()
    {
        WorkScope scope = new(5 * MiB);
        var held = scope.Run(() => Allocate(3));
        Assert.Equal(
            "a state of 1 entangled qubits needs 3 MiB beside the other states, "
                + "and the limit on memory is 5 MiB",
            RefusalOf(scope, () => Allocate(3))
        );
        GC.KeepAlive(held);
    }

    [Fact]
    public void ArraysThatAreDroppedAreCredited()
    {
        WorkScope scope = new(5 * MiB);
        for (var i = 0; i < 3; i++)
            Assert.Equal(3, scope.Run(() => AllocateAndDrop(3)));
    }

    [Fact]
    public void TheHostsAllocationsAreNotCharged()
    {
        List<byte[]> hostData = [];
        WorkScope scope = new(8 * MiB, listener: _ =>
        {
            if (hostData.Count == 0)
                hostData.Add(new byte[64 * MiB]);
        });

        // The host allocates in the first round, and many branches and a large state come after.
        var report = scope.Run(() => Fork(levels: 9).Run());
        var state = scope.Run(() => KnownStates.Entangled(16));
        Assert.Single(hostData);
        Assert.Equal(1, report.Halt, 1e-12);
        Assert.Equal(1 << 16, Assert.Single(state.Factors).Representation.Size);
    }

    /// <summary>Each holds an array that would not fit beside the other's, while both are running.</summary>
    [Fact]
    public async Task ScopesOnTwoThreadsDoNotSeeEachOther()
    {
        using Barrier bothHold = new(2);
        var totals = await Task.WhenAll(Start(), Start());
        Assert.Equal([7, 7], totals);

        Task<int> Start() =>
            Task.Factory.StartNew(
                () => new WorkScope(8 * MiB).Run(Work),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );

        int Work()
        {
            Complex[] first;
            try
            {
                first = Allocate(6);
            }
            finally
            {
                bothHold.SignalAndWait();
            }

            try
            {
                return MebibytesOf(Allocate(1)) + MebibytesOf(first);
            }
            finally
            {
                bothHold.SignalAndWait();
                GC.KeepAlive(first);
            }
        }
    }

    /// <summary>Each of 1,024 branches has its own 16 KiB, which is too little to check by itself.</summary>
    [Fact]
    public void ManySmallStatesAreRefused()
    {
        var fork = Fork(levels: 10, Gates.Coin(0.2).On(0));
        var message = RefusalOf(new(4 * MiB), () => fork.Run(KnownStates.Entangled(10)));
        Assert.Matches(@"^the states of \d+ branches need over 4 MiB", message);
    }

    /// <summary>The same branches as above, but with no gate to make their factors differ.</summary>
    [Fact]
    public void AFactorThatBranchesShareCountsOnce()
    {
        var fork = Fork(levels: 10);
        WorkScope scope = new(4 * MiB);
        var report = scope.Run(() => fork.Run(KnownStates.Entangled(10)));
        Assert.Equal(1, report.Halt, 1e-12);
    }

    [Fact]
    public void ManyBranchesWithOnlyClassicalQubitsAreRefused()
    {
        // The branches of a wider state would share its table.
        QuantumState state = new();
        for (var qubit = 100; qubit < 120; qubit++)
            state.Prepare(qubit);
        Assert.Contains("branches need over 1 MiB", RefusalOf(new(MiB), () => Fork(10).Run(state)));
    }

    /// <summary>Objects that are kept alternate with garbage, which a fixed stride could miss.</summary>
    [Theory]
    [InlineData(64)]
    [InlineData(1000)]
    [InlineData(8192)]
    public void SamplingEstimatesSmallObjectsClosely(int bytesEach)
    {
        MemoryBudget budget = new(10 * MiB);
        var kept = KeepEveryOther(budget, 8 * MiB / bytesEach, bytesEach);
        Assert.True(budget.HasRoomFor(1.5 * MiB));
        Assert.False(budget.HasRoomFor(2.5 * MiB));
        GC.KeepAlive(kept);
    }

    [Fact]
    public void AnAttemptWithinAScopeHasItsOwnCapAndSharesTheBudget()
    {
        WorkScope scope = new(5 * MiB);
        Assert.Contains("needs 2 MiB", RefusalOf(scope.Within(MiB), () => Allocate(2)));

        var held = scope.Within(4 * MiB).Run(() => Allocate(3));
        Assert.Contains("beside the other states", RefusalOf(scope, () => Allocate(3)));
        GC.KeepAlive(held);
    }

    private static string RefusalOf<T>(WorkScope scope, Func<T> work)
    {
        var failure = Assert.Throws<DiagnosticException>(() => scope.Run(work));
        Assert.Equal(Severity.Limit, failure.Diagnostic.Severity);
        Assert.Equal("QPL2001", failure.Diagnostic.Id);
        return failure.Message;
    }

    private static Complex[] Allocate(int mebibytes) =>
        AmplitudeArray.Allocate(mebibytes * MiB / 16, qubits: 1);

    private static int MebibytesOf(Complex[] array) => array.Length * 16 / MiB;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int AllocateAndDrop(int mebibytes) => MebibytesOf(Allocate(mebibytes));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<object> KeepEveryOther(MemoryBudget budget, int count, int bytesEach)
    {
        List<object> kept = [];
        for (var i = 0; i < count; i++)
        {
            kept.Add(new());
            budget.Charge(kept[i], bytesEach);
            budget.Charge(new(), bytesEach);
        }

        return kept;
    }

    /// <summary>Tosses coins down a binary tree, so that 2^levels branches run at once.</summary>
    private static Automaton Fork(int levels, params Operator[] gates)
    {
        const int Coin = 50;
        Operator[] withToss = [.. gates, new(Gates.H, [Coin], [])];
        var innerNodes = (1 << levels) - 1;
        return new(node =>
        {
            if (node >= innerNodes)
                return new([], Coin, -1, -1);
            return new(withToss, Coin, 2 * node + 1, 2 * node + 2);
        });
    }
}
