using Qplc.Compiler.Heap.Emission.Code;

namespace Qplc.Compiler.Heap.Emission.Storage;

/// <summary>
/// The stack of the calls that are active. A frame is one index into several arrays: the label to
/// return to, and the registers that the callee would overwrite.
/// <code>
/// call:    saved[sp] = k; return_to[sp] = 3; sp = sp + 1; pc = 1
/// return:  sp = sp - 1; pc = return_to[sp]
/// 3:       k = saved[sp]
/// </code>
/// </summary>
internal sealed class CallStack(EmissionContext context)
{
    private readonly Assembler code = context.Code;
    private readonly int depth = (int)context.Capacities.Frames;
    private readonly Register top = context.Names.NewCounter("sp", context.Capacities.Frames);

    /// <summary>Calls share the arrays. Each takes as many of each type as it has registers to save.</summary>
    private readonly Dictionary<(bool IsFlag, long Max, int Ordinal), RegisterArray> columns = [];

    private RegisterArray? returnLabels;

    private Number Top => new(top, 0);

    /// <summary>Like the program counter, it exists only once all the labels do.</summary>
    private RegisterArray ReturnLabels =>
        returnLabels ??= new(context.Names.NewCounter("return_to", code.ProgramCounter.Max), depth);

    /// <summary>Emits a call, and goes on in the block that it returns to.</summary>
    /// <param name="passArgument">Runs after the registers are saved, and may overwrite them.</param>
    public void Call(int label, IEnumerable<Register> live, Action passArgument)
    {
        var saved = ColumnsFor(live);
        context.Expect(!new AtLeast(top, depth));
        foreach (var (register, column) in saved)
            code.Emit(new Store(column, Top, register.Value));

        CodeBlock resumption = new();
        var returnLabel = Assembler.Constant(code.NewLabel(resumption));
        var span = code.Span;
        code.Current!.AddLater(() => new Store(ReturnLabels, Top, returnLabel) { Span = span });
        code.Add(top, 1);
        passArgument();
        code.Jump(code.Current, label);

        code.Current = resumption;
        foreach (var (register, column) in saved)
            code.Emit(new Load(register, column, Top));
    }

    public void Return()
    {
        var span = code.Span;
        code.Add(top, -1);
        code.Current!.AddLater(() => new Load(code.ProgramCounter, ReturnLabels, Top) { Span = span });
        code.Current = null;
    }

    private List<(Register Register, RegisterArray Column)> ColumnsFor(IEnumerable<Register> registers)
    {
        List<(Register, RegisterArray)> saved = [];
        foreach (
            var ofOneType in registers
                .Distinct()
                .GroupBy(register => (register.IsFlag, register.IsFloat, register.Max))
        )
        {
            foreach (var (ordinal, register) in ofOneType.Index())
                saved.Add((register, ColumnFor(register, ordinal)));
        }

        return saved;
    }

    private RegisterArray ColumnFor(Register register, int ordinal)
    {
        var key = (register.IsFlag, register.IsFloat ? -1 : register.Max, ordinal);
        if (!columns.TryGetValue(key, out var column))
        {
            column = new(context.Names.NewLike(register), depth);
            column.Element.Hint = "saved";
            columns[key] = column;
        }

        return column;
    }
}
