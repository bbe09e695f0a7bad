using System.Diagnostics;
using System.Text;
using Qplc.Language.Support;

namespace Qplc.Language.Core;

/// <summary>Prints types in source syntax, under the names that the program used for them.</summary>
internal sealed class TypePrinter
{
    private const int MaxLength = 400;

    private readonly StringBuilder text = new();

    // Given only for a type that is to be read back, in a text that declares no aliases.
    private Func<DataDeclaration, string>? nameOfData;

    /// <summary>From the loosest to the tightest.</summary>
    private enum Precedence
    {
        Mu,
        Sum,
        Product,
        Atom,
    }

    /// <summary>A long type is cut short with <c>...</c>. A part not yet inferred is <c>_</c>.</summary>
    public static string Print(QplType type)
    {
        TypePrinter printer = new();
        printer.Write(type, Precedence.Mu, depth: 0);
        if (printer.text.Length > MaxLength)
            return printer.text.ToString(0, MaxLength) + "...";
        return printer.text.ToString();
    }

    /// <summary>The whole type without aliases. Type parameters are <c>A0</c>, <c>A1</c> and so on.</summary>
    public static string PrintInFull(QplType type, Func<DataDeclaration, string> nameOfData)
    {
        TypePrinter printer = new() { nameOfData = nameOfData };
        printer.Write(type, Precedence.Mu, depth: 0);
        return printer.text.ToString();
    }

    private string NameOf(DataDeclaration data) => nameOfData?.Invoke(data) ?? data.Name;

    private string NameOf(LeafType leaf, int depth) =>
        leaf switch
        {
            UnitType => "I",
            QubitType => "qbit",
            RealType => "Real",
            BoundType bound => $"X{depth - 1 - bound.Index}",
            ParameterType parameter when nameOfData is not null => $"A{parameter.Index}",
            ParameterType parameter => parameter.Name,
            _ => "_", // Type inference adds leaves of its own.
        };

    private static Precedence PrecedenceOf(QplType type) =>
        type switch
        {
            MuType => Precedence.Mu,
            SumType => Precedence.Sum,
            ProductType => Precedence.Product,
            _ => throw new UnreachableException(),
        };

    /// <param name="context">The loosest operator that may stand here without brackets.</param>
    /// <param name="depth">The number of <c>mu</c> binders around the type.</param>
    private void Write(QplType type, Precedence context, int depth)
    {
        var isInFull = nameOfData is not null;
        if (text.Length > MaxLength && !isInFull)
            return;

        if (DeepStack.IsLow)
            DeepStack.Run(() => Write(type, context, depth));
        else if (type.Alias is { } alias && !isInFull)
            WriteApplication(alias.Name, alias.Arguments, depth);
        else if (type == QplType.Bit)
            text.Append("bit");
        else if (type == QplType.Nat)
            text.Append("Nat");
        else if (type is LeafType leaf)
            text.Append(NameOf(leaf, depth));
        else if (type is DataType data)
            WriteApplication(NameOf(data.Declaration), data.Arguments, depth);
        else if (type.ListItem is { } item)
            WriteApplication("List", [item], depth + 1);
        else if (PrecedenceOf(type) < context)
            WriteBracketed(type, depth);
        else
            WriteOperator(type, depth);
    }

    private void WriteBracketed(QplType type, int depth)
    {
        text.Append('(');
        WriteOperator(type, depth);
        text.Append(')');
    }

    private void WriteOperator(QplType type, int depth)
    {
        switch (type)
        {
            case MuType mu:
                text.Append("mu X").Append(depth).Append(". ");
                Write(mu.Body, Precedence.Mu, depth + 1);
                break;
            case SumType sum:
                Write(sum.Left, Precedence.Product, depth);
                text.Append(" + ");
                Write(sum.Right, Precedence.Sum, depth);
                break;
            case ProductType product:
                Write(product.First, Precedence.Atom, depth);
                text.Append(" * ");
                Write(product.Second, Precedence.Product, depth);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void WriteApplication(string name, ImmutableArray<QplType> arguments, int depth)
    {
        text.Append(name);
        if (arguments.IsEmpty)
            return;

        text.Append('(');
        for (var i = 0; i < arguments.Length; i++)
        {
            if (i > 0)
                text.Append(", ");
            Write(arguments[i], Precedence.Mu, depth);
        }

        text.Append(')');
    }
}
