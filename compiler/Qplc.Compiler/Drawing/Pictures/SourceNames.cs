using Qplc.Language.Layouts;

namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>Names a circuit's inputs, outputs and registers as its source does.</summary>
internal sealed class SourceNames
{
    private readonly PlacedCircuit placed;
    private readonly Dictionary<int, string> inputs = [];
    private readonly Dictionary<int, string> outputs = [];
    private readonly Dictionary<Register, string> results = [];
    private readonly Dictionary<Register, string> others = [];
    private readonly Dictionary<string, int> uses = [];

    public SourceNames(PlacedCircuit placed)
    {
        this.placed = placed;
        var layout = placed.Circuit.Layout;
        foreach (var (name, wires) in layout.Inputs)
        {
            foreach (var (position, wire) in wires.Index())
                inputs[wire] = wires.Length == 1 ? name : $"{name}[{position}]";
        }

        foreach (var (name, value) in layout.Outputs)
            NameParts(value, name);
        NameBit(layout.AbortBit, "abort");
        NameBit(layout.OverflowBit, "overflow");
    }

    /// <summary>Null for a qubit that starts in |0⟩.</summary>
    public string? InputOn(int qubit) => inputs.GetValueOrDefault(qubit);

    /// <summary>Null for a qubit that holds no result at the end.</summary>
    public string? OutputOn(int qubit) => outputs.GetValueOrDefault(qubit);

    /// <summary>Null for a register that is not simply one bit of a result.</summary>
    public string? ResultIn(Register register) => results.GetValueOrDefault(register);

    /// <summary>Registers that share a name in the source are numbered, from the second on.</summary>
    public string Of(Register register)
    {
        if ((ResultIn(register) ?? others.GetValueOrDefault(register)) is { } known)
            return known;

        var name = register.Hint;
        if (name == "")
            name = register.IsFlag ? "bit" : "number";
        uses[name] = uses.GetValueOrDefault(name) + 1;
        others[register] = uses[name] == 1 ? name : $"{name}·{uses[name]}";
        return others[register];
    }

    private void NameParts(Layout layout, string name)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => NameParts(layout, name));
            return;
        }

        switch (layout)
        {
            case BitLayout bit:
                NameBit(bit.Bit, name);
                break;
            case ListLayout list:
                foreach (var (position, item) in list.Items.Index())
                    NameParts(item, $"{name}[{position}]");
                break;
            case TupleLayout tuple:
                foreach (var (position, part) in tuple.Parts.Index())
                    NameParts(part, $"{name}.{position}");
                break;
            default:
                // Where a qubit stands in such a value may depend on the run.
                foreach (var qubit in layout.DescendantsAndSelf().OfType<QubitLayout>())
                    outputs.TryAdd(placed.Outputs[new Wire(qubit.Wire)], name);
                break;
        }
    }

    private void NameBit(int? position, string name)
    {
        if (position is not { } bit || placed.Circuit.Result.ElementAtOrDefault(bit) is not IsSet test)
            return;
        if (results.TryAdd(test.Flag, name))
            uses[name] = 1;
    }
}
