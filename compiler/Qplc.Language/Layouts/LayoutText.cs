using System.Text;
using Qplc.Language.Support;

namespace Qplc.Language.Layouts;

/// <summary>Prints a layout: as it stands in a header, or, given the bits of <c>result</c>, as the value that it then holds.</summary>
internal sealed class LayoutText(Func<int, string> qubit, Func<int, bool>? bit = null)
{
    public string Print(Layout layout)
    {
        StringBuilder text = new();
        Write(layout, text);
        return text.ToString();
    }

    /// <summary>Each output's value, and the wires of their qubits <c>q0</c>, <c>q1</c>, ... in that order.</summary>
    public static (ImmutableArray<(string Name, string Text)> Values, List<int> Wires) Read(
        IEnumerable<OutputLayout> outputs,
        Func<int, bool> bit
    )
    {
        List<int> wires = [];
        var printer = new LayoutText(
            wire =>
            {
                wires.Add(wire);
                return $"q{wires.Count - 1}";
            },
            bit
        );
        return ([.. outputs.Select(output => (output.Name, printer.Print(output.Value)))], wires);
    }

    private Layout Resolve(Layout layout)
    {
        while (bit is not null && layout is ChoiceLayout choice)
            layout = bit(choice.Bit) ? choice.WhenSet : choice.WhenClear;
        return layout;
    }

    private StringBuilder Write(Layout layout, StringBuilder text) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Write, layout, text)
            : Resolve(layout) switch
            {
                QubitLayout wire => text.Append(qubit(wire.Wire)),
                BitLayout flag => text.Append(
                    bit is null ? $"result[{flag.Bit}]"
                    : bit(flag.Bit) ? "tt"
                    : "ff"
                ),
                NumberLayout number => text.Append(number.Value),
                TupleLayout tuple => WriteAll(tuple.Parts, text.Append('(')).Append(')'),
                ListLayout list => WriteAll(list.Items, text.Append('[')).Append(']'),
                ConstructorLayout { Name: "left" or "right" or "fold" } prefix => Write(
                    prefix.Fields[0],
                    text.Append(prefix.Name).Append(' ')
                ),
                ConstructorLayout { Fields.IsEmpty: true } constant => text.Append(constant.Name),
                ConstructorLayout data => WriteAll(data.Fields, text.Append(data.Name).Append('(')).Append(')'),
                ChoiceLayout choice => Write(
                    choice.WhenClear,
                    Write(choice.WhenSet, text.Append("if result[").Append(choice.Bit).Append("] then ")).Append(" else ")
                ),
                _ => throw new System.Diagnostics.UnreachableException(),
            };

    private StringBuilder WriteAll(ImmutableArray<Layout> parts, StringBuilder text)
    {
        for (var i = 0; i < parts.Length; i++)
            Write(parts[i], i == 0 ? text : text.Append(", "));
        return text;
    }
}
