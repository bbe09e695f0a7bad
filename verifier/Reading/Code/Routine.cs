namespace Qplc.Verifier.Reading.Code;

/// <summary>The code of a file, a <c>def</c> or a <c>gate</c>, over cells of its own. It returns by running off its end.</summary>
internal sealed class Routine
{
    private readonly List<bool> holdsQubit = [];
    private HashSet<int>? jumpTargets;

    public List<Instruction> Code { get; } = [];

    /// <summary>In the order of their cells.</summary>
    public List<Variable> Variables { get; } = [];

    public int CellCount => holdsQubit.Count;

    /// <summary>The qubit parameters are the first cells, this many.</summary>
    public int QubitCount { get; set; }

    /// <summary>The cells of the classical parameters.</summary>
    public List<int> Arguments { get; } = [];

    /// <summary>The cells of the mutable parameters, and then of the returned value.</summary>
    public List<int> Results { get; } = [];

    public FixedAddress NewCell(bool isQubit)
    {
        holdsQubit.Add(isQubit);
        return new(CellCount - 1);
    }

    public bool IsQubit(int cell) => holdsQubit[cell];

    /// <summary>To be asked only once the code is complete.</summary>
    public bool IsJumpedTo(int position) =>
        (jumpTargets ??= [.. Code.OfType<Jump>().Select(jump => jump.Target.Position)]).Contains(position);

    /// <summary>Null for a cell that only holds a value in passing.</summary>
    public Variable? Owner(int cell) =>
        Variables.Find(variable => variable.First <= cell && cell < variable.First + variable.Type.CellCount);

    /// <summary>A cell as the file spells it.</summary>
    public string Describe(int cell) =>
        Owner(cell) is not { } owner ? "a value"
        : owner.Type is { IsArray: false, Kind: TypeKind.Bit or TypeKind.Qubit, Size: not null }
            ? $"{owner.Name}[{cell - owner.First}]"
        : owner.Name;
}
