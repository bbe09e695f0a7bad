using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>What all the routines of a file, and of the files that it includes, share.</summary>
internal sealed class FileContext
{
    public FileContext(ReadingOptions options, bool isStrict, bool isVersion2)
    {
        Options = options;
        IsStrict = isStrict;
        IsVersion2 = isVersion2;
        Budget = new SizeBudget(options.MaxSize);
        Definitions = new DefinitionTable(isStrict, isVersion2);
        Conversions = new Conversions(isStrict, isVersion2);
        Masks = new Masks(isStrict);
        UnaryOperators = new UnaryOperators(Conversions);
        BinaryOperators = new BinaryOperators(Conversions, Warnings);
        Functions = new BuiltinFunctions(Conversions, BinaryOperators);
    }

    public ReadingOptions Options { get; }

    /// <summary>Whether the file is held to what every toolchain agrees on.</summary>
    public bool IsStrict { get; }

    public bool IsVersion2 { get; }

    public SizeBudget Budget { get; }

    public DefinitionTable Definitions { get; }

    public Scope GlobalScope { get; } = new(globals: null);

    public List<Variable> GlobalVariables { get; } = [];

    public ReadingWarnings Warnings { get; } = new();

    /// <summary>The first place where it matters which end of a register has index 0.</summary>
    public SourceSpan? FirstUseOfBitOrder { get; set; }

    public Conversions Conversions { get; }

    public Masks Masks { get; }

    public UnaryOperators UnaryOperators { get; }

    public BinaryOperators BinaryOperators { get; }

    public BuiltinFunctions Functions { get; }
}
