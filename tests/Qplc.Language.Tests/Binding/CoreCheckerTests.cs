using Qplc.Language.Core;

namespace Qplc.Language.Tests.Binding;

/// <summary>The second check must refuse terms that a faulty elaborator could make.</summary>
public class CoreCheckerTests
{
    private static readonly Variable A = new("a"),
        B = new("b"),
        U = new("u");
    private static readonly ImmutableSortedDictionary<string, Procedure> NoProcedures =
        ImmutableSortedDictionary<string, Procedure>.Empty;
    private static readonly Sequence Skip = new([]);
    private static readonly Sequence DiscardA = new([new Discard(A)]);
    private static readonly Term[] BitInB = [new NewQubit(B), new Measure(B, B)];

    private static readonly Dictionary<string, Term[]> IllTyped = new()
    {
        ["a leak"] = [new NewQubit(A)],
        ["a second use"] = [new NewQubit(A), new Discard(A), new Discard(A)],
        ["a second binding"] = [new NewQubit(A), new NewQubit(A), new Discard(A)],
        ["a copied qubit"] = [new NewQubit(A), new Copy(B, A), new Discard(A), new Discard(B)],
        ["a measured unit"] = [new NewUnit(A), new Measure(A, A), new Discard(A)],
        ["arms that differ"] =
        [
            new NewQubit(A),
            .. BitInB,
            new Case(B, U, DiscardA, U, Skip),
            new Discard(U),
        ],
        ["a loop that consumes"] =
        [
            new NewQubit(A),
            .. BitInB,
            new While(B, DiscardA, null),
            new Discard(B),
            new Discard(A),
        ],
        ["a shared block out of its context"] =
        [
            new NewQubit(A),
            DiscardA,
            new NewQubit(A),
            DiscardA,
            DiscardA,
        ],
    };

    public static TheoryData<string> Names => [.. IllTyped.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Refuses(string name) => Assert.Throws<InvalidOperationException>(() => Check(IllTyped[name]));

    [Fact]
    public void AcceptsASharedBlockInArmsThatAgree() =>
        Assert.Null(
            Record.Exception(() =>
                Check([new NewQubit(A), .. BitInB, new Case(B, U, DiscardA, U, DiscardA), new Discard(U)])
            )
        );

    private static void Check(Term[] terms) =>
        new CoreChecker(new(new("test.qpl", ""), NoProcedures, new Sequence([.. terms]), [], [])).Check();
}
