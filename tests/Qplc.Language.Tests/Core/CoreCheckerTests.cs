using Qplc.Language.Core;

namespace Qplc.Language.Tests.Core;

/// <summary>The checker must refuse the terms that a faulty binder could make.</summary>
public class CoreCheckerTests
{
    private static readonly Variable A = new("a");
    private static readonly Variable B = new("b");
    private static readonly Variable U = new("u");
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
        ["a qubit as a guard"] = [new NewQubit(A), new While(A, Skip, null), new Discard(A)],
        ["a bit as a count"] = [.. BitInB, new Repeat(B, Skip)],
        ["a pair of one variable"] = [new NewUnit(A), new Pair(B, A, A), new Discard(B)],
        ["an unpaired unit"] = [new NewUnit(U), new Unpair(A, B, U), new Discard(A), new Discard(B)],
        ["an unfolded unit"] = [new NewUnit(A), new Unfold(A, A), new Discard(A)],
        ["a fold of the wrong content"] = [new NewUnit(A), new Fold(A, A, QplType.Nat), new Discard(A)],
        ["a qubit injected into a bit"] =
        [
            new NewQubit(A),
            new Inject(A, Side.Left, A, QplType.Bit),
            DiscardA,
        ],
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
    public void AcceptsASharedBlockInArmsThatAgree() => AssertAcceptsArms(DiscardA, DiscardA);

    [Fact]
    public void AnArmThatAbortsAgreesWithAnyOther() => AssertAcceptsArms(new Abort(), DiscardA);

    private static void AssertAcceptsArms(Term left, Term right)
    {
        Case choice = new(B, U, left, U, right);
        Term[] terms = [new NewQubit(A), .. BitInB, choice, new Discard(U)];
        Assert.Null(Record.Exception(() => Check(terms)));
    }

    private static void Check(Term[] terms)
    {
        Sequence main = new([.. terms]);
        CoreProgram program = new(new("test.qpl", ""), NoProcedures, main, Inputs: [], Results: []);
        new CoreChecker(program).Check();
    }
}
