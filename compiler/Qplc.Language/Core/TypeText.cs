using System.Text;

namespace Qplc.Language.Core;

/// <summary>Types in source syntax, under the names that the program gave them.</summary>
internal sealed class TypeText
{
    private const int Longest = 400;

    private readonly StringBuilder text = new();

    private enum Precedence
    {
        Mu,
        Sum,
        Product,
        Atom,
    }

    /// <summary>A very long type is cut short with <c>...</c>, and a part that is not yet known is <c>_</c>.</summary>
    public static string Of(QplType type)
    {
        TypeText printer = new();
        printer.Write(type, Precedence.Mu, 0);
        return printer.text.Length > Longest
            ? printer.text.ToString(0, Longest) + "..."
            : printer.text.ToString();
    }

    private static (string Name, ImmutableArray<QplType> Arguments)? NameOf(QplType type, int binders) =>
        type switch
        {
            { Alias: { } alias } => (alias.Name, alias.Arguments),
            _ when type == QplType.Bit => ("bit", []),
            _ when type == QplType.Nat => ("Nat", []),
            UnitType => ("I", []),
            QubitType => ("qbit", []),
            BoundType bound => ($"X{binders - 1 - bound.Index}", []),
            ParameterType parameter => (parameter.Name, []),
            DataType data => (data.Declaration.Name, data.Arguments),
            SumType or ProductType or MuType => null,
            _ => ("_", []),
        };

    private void Write(QplType type, Precedence context, int binders)
    {
        if (text.Length > Longest)
            return;
        if (NameOf(type, binders) is var (name, arguments))
        {
            WriteApplication(name, arguments, binders);
            return;
        }

        if (type.ListItem is { } item)
        {
            WriteApplication("List", [item], binders + 1);
            return;
        }

        var own =
            type is MuType ? Precedence.Mu
            : type is SumType ? Precedence.Sum
            : Precedence.Product;
        var parts = type.Parts();
        text.Append(own < context ? "(" : "");
        if (own == Precedence.Mu)
        {
            text.Append("mu X").Append(binders).Append(". ");
            Write(parts[0], own, binders + 1);
        }
        else
        {
            Write(parts[0], own + 1, binders);
            text.Append(own == Precedence.Sum ? " + " : " * ");
            Write(parts[1], own, binders);
        }

        text.Append(own < context ? ")" : "");
    }

    private void WriteApplication(string name, ImmutableArray<QplType> arguments, int binders)
    {
        text.Append(name);
        foreach (var (index, argument) in arguments.Index())
        {
            text.Append(index == 0 ? "(" : ", ");
            Write(argument, Precedence.Mu, binders);
        }

        text.Append(arguments.IsEmpty ? "" : ")");
    }
}
