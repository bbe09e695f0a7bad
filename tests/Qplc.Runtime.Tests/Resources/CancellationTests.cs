using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Stabilisers;
using Qplc.Runtime.Tests.Exploration;
using Qplc.Runtime.Tests.States;

namespace Qplc.Runtime.Tests.Resources;

/// <summary>Each test cancels from inside the work, so none depends on timing.</summary>
public sealed class CancellationTests : IDisposable
{
    private const int Coin = 2;

    private readonly CancellationTokenSource source = new();

    public void Dispose() => source.Dispose();

    /// <summary>The nodes form a binary tree, so the cancellation comes in the middle of a round.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARunStopsAtTheBranchThatIsMoving(bool isSampled)
    {
        var moves = 0;
        Automaton automaton = new(node =>
        {
            moves++;
            if (moves == 100)
                source.Cancel();
            var left = (2 * node + 1) % 9973;
            return new([Gates.H.On(Coin)], Coin, left, left + 1);
        });
        if (isSampled)
            automaton.Sampling = new(1000, 1, KeepsStatesApart: true);

        AssertCancelled(() => automaton.Run());
        Assert.Equal(100, moves);
    }

    [Fact]
    public void SolvingALoopStops()
    {
        Operator toss = new(Gates.Coin(1e-6), [Coin], []);
        Automaton loop = new(_ => new([toss], Coin, 0, -1));
        AssertCancelled(() => loop.Run(), cancelsAt: "solving a loop");
    }

    [Theory]
    [InlineData(12)]
    [InlineData(18)]
    public void QueuedGatesStopBeforeTheNextBlock(int width)
    {
        var values = new Complex[1 << width];
        values[0] = 1;
        Amplitudes amplitudes = new(values, width);
        amplitudes.Apply(new(Gates.X, [0], []));
        AssertCancelled(() => amplitudes.Flush(VectorUnit.Widest), cancelsAt: "applying gates");
        Assert.Equal(1, values[0]);
    }

    [Fact]
    public void AParallelLoopThrowsNoAggregateException() =>
        AssertCancelled(() => AllCores.ForEachRange(1000, 1, (_, _) => source.Cancel()));

    [Fact]
    public void AGateOnAllCoresStops()
    {
        var amplitudes = new Complex[1 << 17];
        AssertStopsOnceCancelled(() => GateKernel.Apply(amplitudes, Gates.H.On(0)));
    }

    [Fact]
    public void LinearAlgebraStops()
    {
        var matrix = ColumnMatrix.Identity(40);
        Action[] operations =
        [
            () => matrix.Times(matrix),
            () => matrix.GramMatrix(matrix),
            () => matrix.OuterProduct(),
            () => matrix.OrthogonalTo(matrix),
            () => matrix.OrthonormalBasis(),
            () => matrix.CholeskyFactor(),
        ];
        Assert.All(operations, AssertStopsOnceCancelled);
    }

    [Fact]
    public void StabiliserAlgebraStops()
    {
        AssertStopsOnceCancelled(() => new StabiliserGroup().Project(Pauli.ZOn(0)));

        var first = KnownStates.Cluster(Enumerable.Range(0, 30));
        var second = KnownStates.Cluster(Enumerable.Range(0, 29));
        AssertStopsOnceCancelled(() => first.CompareWith(second));
    }

    /// <summary>The routine cannot end until the call has returned.</summary>
    [Fact]
    public void AnUninterruptibleRoutineIsLeftBehind()
    {
        TaskCompletionSource<int> release = new();
        AssertCancelled(() => WorkScope.Current.RunUninterruptible(CancelAndWait));
        release.SetResult(0);

        int CancelAndWait()
        {
            source.Cancel();
            return release.Task.Result;
        }
    }

    [Fact]
    public void AnUninterruptibleRoutineGivesItsResult()
    {
        WorkScope scope = new(cancellation: source.Token);
        var identity = ColumnMatrix.Identity(128);
        Assert.Equal(128, scope.Run(() => TraceNorm.Of(identity)), 1e-9);
    }

    [Fact]
    public void AResultCanBeReadAfterItsCallsTokenIsCancelled()
    {
        WorkScope scope = new(cancellation: source.Token);
        var state = scope.Run(() => KnownStates.Entangled(14));
        source.Cancel();

        var results = scope.AfterCall().Run(() => state.Measure([0]).ToList());
        Assert.Equal(0.3, results[1].State.Probability, 1e-12);
    }

    private static void AssertStopsOnceCancelled(Action work)
    {
        using CancellationTokenSource own = new();
        AssertThrowsIn(new(cancellation: own.Token), () =>
        {
            own.Cancel();
            work();
        });
    }

    private static void AssertThrowsIn(WorkScope scope, Action work)
    {
        Assert.ThrowsAny<OperationCanceledException>(() =>
            scope.Run(() =>
            {
                work();
                return 0;
            })
        );
    }

    /// <param name="cancelsAt">The activity whose first report of progress cancels the work.</param>
    private void AssertCancelled(Action work, string cancelsAt = null)
    {
        AssertThrowsIn(new(listener: Listen, cancellation: source.Token), work);

        void Listen(Activity activity)
        {
            if (activity.Name == cancelsAt)
                source.Cancel();
        }
    }
}
