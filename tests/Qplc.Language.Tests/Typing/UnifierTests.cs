using Qplc.Language.Core;
using Qplc.Language.Typing;

namespace Qplc.Language.Tests.Typing;

public class UnifierTests
{
    private readonly Unifier unifier = new();

    [Fact]
    public void SolvesVariablesThroughEachOther()
    {
        var a = unifier.NewVariable(default);
        var b = unifier.NewVariable(default);
        Assert.True(unifier.Unify(new ProductType(a, b), new ProductType(b, QplType.Qubit)));
        Assert.Equal(QplType.ListOf(QplType.Qubit), unifier.Resolve(QplType.ListOf(a)));
        Assert.Null(unifier.FindUnsolved());
    }

    [Fact]
    public void AVariableCannotContainItself()
    {
        var a = unifier.NewVariable(default);
        Assert.False(unifier.Unify(a, new SumType(QplType.Unit, a)));
        Assert.NotNull(unifier.FindUnsolved());
    }

    [Fact]
    public void AVariableCannotCaptureTheVariableOfAMu()
    {
        MuType open = new(new SumType(QplType.Unit, unifier.NewVariable(default)));
        Assert.False(unifier.Unify(open, QplType.Nat));
    }

    [Fact]
    public void OnlyTheErrorTypeUnifiesWithAnotherKind()
    {
        Assert.False(unifier.Unify(QplType.Bit, new ProductType(QplType.Unit, QplType.Unit)));
        Assert.True(unifier.Unify(QplType.Bit, ErrorType.Instance));
    }
}
