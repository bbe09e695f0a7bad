using Qplc.Language.Core;

namespace Qplc.Language.Tests.Binding;

public class ProgramBinderTests
{
    [Fact]
    public void NumbersInputWiresInOrderAcrossInputs()
    {
        const string Text = "input p : qbit * qbit; input n : Nat = 1; input l : ListQ = []";
        Dictionary<string, string> overrides = new() { ["l"] = "[new qbit]" };
        var program = Frontend.Elaborate(new("test.qpl", Text), overrides);
        Assert.Equal(["0,1", "", "2"], program.Inputs.Select(input => string.Join(',', input.Wires)));
    }

    [Fact]
    public void GivesNestedProceduresUniqueNamesAndTheEnclosingTypeParameters()
    {
        var program = Elaborate("proc f<A> :: x : A -> x : A { proc f<B> :: y : B -> y : B { skip } }");
        Assert.Equal(["f", "f#2"], program.Procedures.Keys);
        Assert.Equal(["A", "B"], program.Procedures["f#2"].TypeParameters.Select(type => type.Name));
    }

    [Theory]
    [InlineData("new qbit q, a; n = 1; b = measure q", "a b n")]
    [InlineData("b = tt; if b then { x = 1 } else { abort }", "b x")]
    [InlineData("b = tt; while b do { abort }", "b")]
    [InlineData("b = tt; if b then { abort } else { abort }", "")]
    public void TheResultsAreTheLiveVariablesInOrder(string text, string expected)
    {
        var names = Elaborate(text).Results.Select(result => result.Variable.Name);
        Assert.Equal(expected, string.Join(' ', names));
    }

    [Fact]
    public void InfersAnUnusedAliasArgumentToBeTheAliasedTypeItself()
    {
        var program = Elaborate(
            """
            type Two(A, Unused) = A * A;
            proc make<A : classical, B> :: a : A -> p : Two(A, B), l : List(B) { p = (copy a, a); l = [] }
            (p, l) = make(tt);
            l = p :: l
            """
        );
        var pairOfBits = new ProductType(QplType.Bit, QplType.Bit);
        Assert.Equal(QplType.ListOf(pairOfBits), Assert.Single(program.Results).Type);
    }

    private static CoreProgram Elaborate(string text) => Frontend.Elaborate(new("test.qpl", text));
}
