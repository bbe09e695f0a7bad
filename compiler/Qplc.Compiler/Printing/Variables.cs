using Qplc.Compiler.Printing.Spellings;

namespace Qplc.Compiler.Printing;

/// <summary>
/// Gives each register of one body its name in the file, when it is first printed, and afterwards
/// declares them all.
/// </summary>
internal sealed class Variables(IdentifierSupply identifiers)
{
    private readonly OrderedDictionary<Register, string> declared = [];

    private readonly OrderedDictionary<RegisterArray, string> arrays = [];

    /// <summary>For each flag of a register that is compared as a whole, its place there.</summary>
    private readonly Dictionary<Register, (string Register, int Position)> compared = [];

    private readonly List<string> comparedDeclarations = [];

    /// <summary>
    /// Whether all flags are elements of one array, as on a target whose only type is the bit.
    /// </summary>
    public bool UsesBitArray { get; init; }

    public Spelling Spelling { get; init; } = Spelling.Standard;

    /// <summary>How many registers have been named, apart from those of the result and of comparisons.</summary>
    public int ScratchCount => declared.Count;

    /// <summary>The flags that are bits of <c>result</c> themselves, with their positions.</summary>
    public Dictionary<Register, int> InResult { get; init; } = [];

    public static string TypeOf(Register register)
    {
        if (register.IsFlag)
            return "bool";
        if (register.IsFloat)
            return "float[64]";
        return $"uint[{register.Width}]";
    }

    /// <summary>Makes these flags a register of their own. It must come before they are named.</summary>
    public void DeclareRegister(ImmutableArray<Register> bits)
    {
        var name = identifiers.New($"key{comparedDeclarations.Count}", fallback: "");
        comparedDeclarations.Add($"bit[{bits.Length}] {name};");
        foreach (var (position, bit) in bits.Index())
            compared.Add(bit, (name, position));
    }

    public string NameOf(ImmutableArray<Register> bits) => compared[bits[0]].Register;

    public string NameOf(RegisterArray array)
    {
        if (array.IsResult)
            return "result";

        if (!arrays.TryGetValue(array, out var name))
        {
            name = NewName(array.Element);
            arrays[array] = name;
        }

        return name;
    }

    public string NameOf(Register register)
    {
        if (InResult.TryGetValue(register, out var position))
            return Spelling.ResultBit(position);
        if (compared.TryGetValue(register, out var place))
            return $"{place.Register}[{place.Position}]";

        if (!declared.TryGetValue(register, out var name))
        {
            name = NewName(register);
            declared[register] = name;
        }

        return name;
    }

    /// <summary>Declares the registers that have been named, in the order of their naming.</summary>
    public IEnumerable<string> Declarations()
    {
        if (!UsesBitArray)
            return
            [
                .. arrays.Select(Declaration),
                .. declared.Select(entry => Declaration(entry.Key, entry.Value)),
            ];
        return Spelling.DeclareScratchBits(declared.Count).Concat(comparedDeclarations);
    }

    private static string Declaration(KeyValuePair<RegisterArray, string> named) =>
        $"array[{TypeOf(named.Key.Element)}, {named.Key.Length}] {named.Value};";

    private static string Declaration(Register register, string name)
    {
        if (register.IsFlag)
            return $"bool {name} = false;";
        if (register.IsFloat)
            return $"{TypeOf(register)} {name} = 0.0;";
        return $"{TypeOf(register)} {name} = 0;";
    }

    private string NewName(Register register)
    {
        if (UsesBitArray)
            return Spelling.ScratchBit(declared.Count);
        if (register.IsFlag)
            return identifiers.New(register.Hint, fallback: "flag");
        if (register.IsFloat)
            return identifiers.New(register.Hint, fallback: "value");
        return identifiers.New(register.Hint, fallback: "count");
    }
}
