using Qplc.Language.Core;

namespace Qplc.Language.Tests.Core;

public class QplTypeTests
{
    [Fact]
    public void EqualityIgnoresNames()
    {
        var aliased = TypeOf("N", "type N = mu Y. I + Y;");
        Assert.Equal(QplType.Nat, aliased);
        Assert.Equal(QplType.Nat.GetHashCode(), aliased.GetHashCode());
        Assert.NotEqual(QplType.Unit, QplType.Qubit);
    }

    [Fact]
    public void DataTypesAreEqualOnlyByDeclaration()
    {
        var pair = (ProductType)TypeOf("A * B", "data A = a; data B = b;");
        var first = (DataType)pair.First;
        var second = (DataType)pair.Second;
        Assert.Equal(first.Unfold(), second.Unfold());
        Assert.NotEqual(first, second);
    }

    [Theory]
    [InlineData("Nat", "I + Nat")]
    [InlineData("List(qbit)", "I + qbit * List(qbit)")]
    [InlineData("mu X. List(X)", "List(mu X. List(X))")]
    public void UnfoldingSubstitutesATypeForItsVariable(string folded, string unfolded) =>
        Assert.Equal(TypeOf(unfolded), ((InductiveType)TypeOf(folded)).Unfold());

    [Theory]
    [InlineData("List(bit * Nat)", true)]
    [InlineData("I + List(qbit)", false)]
    [InlineData("Tree(Nat)", true)]
    [InlineData("Tree(qbit)", false)]
    [InlineData("Phantom(qbit)", true)]
    public void IsClassicalUnlessAValueCanHoldAQubit(string type, bool expected)
    {
        const string Declarations = "data Tree(A) = leaf | node(A, Tree(A)); data Phantom(A) = nothing;";
        Assert.Equal(expected, TypeOf(type, Declarations).IsClassical());
    }

    [Fact]
    public void AListsItemCannotMentionTheList()
    {
        Assert.Equal(QplType.Bit, TypeOf("mu L. I + bit * L").ListItem);
        Assert.Null(TypeOf("mu T. I + T * T").ListItem);
    }

    [Theory]
    [InlineData("(I + I) * (qbit * I)", "bit * qbit * I")]
    [InlineData("(qbit * I) * (qbit + I)", "(qbit * I) * (qbit + I)")]
    [InlineData("(qbit + I) + qbit * I", "(qbit + I) + qbit * I")]
    [InlineData("mu T. I + List(T)", "mu X0. I + List(X0)")]
    public void PrintsWithTheFewestBrackets(string written, string printed)
    {
        Assert.Equal(printed, TypePrinter.Print(TypeOf(written)));
        Assert.Equal(TypeOf(written), TypeOf(printed));
    }

    private static QplType TypeOf(string type, string declarations = "")
    {
        var text = $"{declarations} proc f :: x : {type} -> x : {type} {{ skip }}";
        return Frontend.Elaborate(new("test.qpl", text)).Procedures["f"].Input.Type;
    }
}
