using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Lowering;
using Qplc.Language.Support;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Language.Printing;

/// <summary>Prints the terms of one procedure, or of the main program.</summary>
internal sealed class BodyPrinter
{
    private readonly CorePrinter program;
    private readonly DeclarationPrinter declarations;
    private readonly CodeWriter writer;
    private readonly Term body;
    private readonly NameTable<Variable> names;
    private readonly DataFlow flows = new();
    private int scratchCount;

    /// <param name="visible">The variables whose names matter most, such as the program's results.</param>
    public BodyPrinter(CorePrinter program, Term body, IEnumerable<Variable> visible)
    {
        this.program = program;
        this.body = body;
        declarations = program.Declarations;
        writer = program.Writer;
        names = new(declarations.ConstantNames);

        var uses = body.DistinctDescendants().SelectMany(term => term.Uses());
        var used = uses.Select(use => use.Variable);
        foreach (var variable in visible.Concat(used).OrderBy(variable => variable.IsTemporary))
            names.TryAdd(variable, variable.Name.Replace('%', 't'));
    }

    public string NameOf(Variable variable) => names[variable];

    public void WriteBody() => Write(body);

    private static string WordFor(Side side) => side == Side.Left ? "left" : "right";

    private static string SymbolOf(PrimitiveOperator operation) =>
        operation switch
        {
            PrimitiveOperator.And => "&&",
            PrimitiveOperator.Or => "||",
            PrimitiveOperator.Equal => "==",
            PrimitiveOperator.Less => "<",
            PrimitiveOperator.Add => "+",
            PrimitiveOperator.Subtract => "-",
            PrimitiveOperator.Multiply => "*",
            PrimitiveOperator.Divide => "div",
            PrimitiveOperator.Remainder => "%",
            PrimitiveOperator.Power => "^",
            _ => throw new UnreachableException(),
        };

    private void Write(Term term)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Write(term));
            return;
        }

        switch (term)
        {
            case Sequence block:
                WriteBlock(block);
                break;
            case Case choice:
                WriteCase(choice);
                break;
            case While loop:
                var keyword = loop.Index is null ? "while" : $"while^{loop.Index}";
                writer.Block($"{keyword} {names[loop.Guard]} do", () => Write(loop.Body));
                break;
            case Repeat loop:
                var count = MoveToScratch(loop.Count);
                writer.Block($"repeat {count} do", () => Write(loop.Body));
                writer.Line($"discard {count};");
                break;
            case CountedLoop loop:
                WriteCountedLoop(loop);
                break;
            case TakeItems take:
                WriteTake(take);
                break;
            case PutItems put:
                WritePut(put);
                break;
            default:
                writer.Line($"{Print(term)};");
                break;
        }
    }

    /// <summary>QPL allows nothing after a statement that always aborts.</summary>
    private void WriteBlock(Sequence block)
    {
        foreach (var term in block.Terms)
        {
            Write(term);
            if (flows.Of(term).Aborts)
                return;
        }
    }

    private void WriteCase(Case choice)
    {
        writer.Block($"case {names[choice.Source]} of", () =>
        {
            writer.Line($"left {names[choice.LeftVariable]} ->");
            Write(choice.Left);
            writer.Line($"| right {names[choice.RightVariable]} ->");
            Write(choice.Right);
        });
    }

    private void WriteCountedLoop(CountedLoop loop)
    {
        var counter = names[loop.Counter];
        if (!loop.IsReversed)
        {
            writer.Block($"for {counter} in {names[loop.From]}..{names[loop.To]} do", () => Write(loop.Body));
            return;
        }

        var from = MoveToScratch(loop.From);
        var to = MoveToScratch(loop.To);
        writer.Block($"for {counter} in copy {from}..copy {to} do", () =>
        {
            writer.Line($"{counter} = copy {to} - 1 - {counter} + copy {from};");
            Write(loop.Body);
        });
        writer.Line($"discard {from}, {to};");
    }

    private void WriteTake(TakeItems take)
    {
        var rest = names[take.Rest];
        writer.Line($"{rest} = {ItemProcedures.Open}({names[take.List]});");
        foreach (var (item, index) in take.Items.Zip(take.Indices))
            writer.Line($"({names[item]}, {rest}) = {ItemProcedures.Take}({rest}, copy {names[index]});");
    }

    private void WritePut(PutItems put)
    {
        var rest = names[put.Rest];
        foreach (var (item, index) in put.Items.Zip(put.Indices))
            writer.Line($"{rest} = {ItemProcedures.Put}({rest}, {names[index]}, {names[item]});");
        writer.Line($"{names[put.List]} = {ItemProcedures.Close}({rest});");
    }

    private string Print(Term term) =>
        term switch
        {
            Abort => "abort",
            NewUnit unit => $"new unit {names[unit.Target]}",
            NewQubit qubit => $"new qbit {names[qubit.Target]}",
            InputQubit input => $"input {names[input.Target]} : qbit",
            InputReal input => $"input {names[input.Target]} : Real",
            Discard discard => $"discard {names[discard.Source]}",
            Unitary unitary => $"{List(unitary.Qubits)} *= {declarations.Print(unitary.Gate, NameOf)}",
            Barrier barrier => $"barrier {List(barrier.Operands)}",
            Delay delay => PrintDelay(delay),
            Unpair unpair => $"({names[unpair.First]}, {names[unpair.Second]}) = {names[unpair.Source]}",
            Fold { Type: DataType data } fold => PrintDataFold(fold, data),
            Unfold unfold when program.TypeOf(unfold) is DataType data => PrintDataUnfold(unfold, data),
            RealValue real => $"{names[real.Target]} : Real = {FormulaPrinter.Print(real.Formula, CopyOf)}",
            _ => $"{names[term.Uses().Single(use => use.Use == Use.Binds).Variable]} = {PrintValue(term)}",
        };

    private string PrintValue(Term term) =>
        term switch
        {
            Move move => names[move.Source],
            Copy copy => CopyOf(copy.Source),
            Numeral numeral => $"{numeral.Value}",
            Measure measure => $"measure {names[measure.Source]}",
            Pair pair => $"({names[pair.First]}, {names[pair.Second]})",
            Inject inject => PrintInject(inject),
            Fold fold => $"fold<{declarations.Print(fold.Type)}> {names[fold.Source]}",
            Unfold unfold => $"unfold {names[unfold.Source]}",
            Call call => $"{program.NameOf(call)}({names[call.Source]})",
            Primitive { Operands: [var only] } => $"!{names[only]}",
            Primitive { Operands: [var a, var b] } binary =>
                $"{names[a]} {SymbolOf(binary.Operator)} {names[b]}",
            NewQubits qubits => $"new qbit[{names[qubits.Count]}]",
            ListLength length => $"#{names[length.List]}",
            CopyItem item => $"{names[item.List]}[{names[item.Index]}]",
            _ => throw new UnreachableException(),
        };

    private string PrintInject(Inject inject)
    {
        var summands = $"{declarations.Print(inject.Type.Left)}, {declarations.Print(inject.Type.Right)}";
        return $"{WordFor(inject.Side)}<{summands}> {names[inject.Source]}";
    }

    private string PrintDelay(Delay delay)
    {
        var unit = delay.Unit.ToString().ToLowerInvariant();
        return $"delay({FormulaPrinter.Print(delay.Duration, NameOf)} {unit}) {List(delay.Operands)}";
    }

    /// <summary>A <c>data</c> type has no <c>fold</c> in QPL, so each alternative gets its constructor.</summary>
    private string PrintDataFold(Fold fold, DataType data)
    {
        var target = $"{names[fold.Target]} : {declarations.Print(data)}";
        var arms = AlternativesOf(data).Select(each => $"{each.Unfolded} -> {target} = {each.Folded}");
        return $"case {names[fold.Source]} of {{ {string.Join(" | ", arms)} }}";
    }

    private string PrintDataUnfold(Unfold unfold, DataType data)
    {
        var target = $"{names[unfold.Target]} : {declarations.Print(data.Unfold())}";
        var arms = AlternativesOf(data).Select(each => $"{each.Folded} -> {target} = {each.Unfolded}");
        return $"case {names[unfold.Source]} of {{ {string.Join(" | ", arms)} }}";
    }

    /// <summary>Such as <c>node(a, b)</c> with <c>right (a, b)</c>.</summary>
    private IEnumerable<(string Folded, string Unfolded)> AlternativesOf(DataType data)
    {
        var constructors = data.Declaration.Constructors;
        foreach (var (index, constructor) in constructors.Index())
        {
            var fields = constructor.Fields.Select(_ => NewScratch()).ToList();
            var injections = string.Concat(Enumerable.Repeat("right ", index));
            if (index < constructors.Length - 1)
                injections += "left ";
            yield return (
                declarations.Print(data.Declaration, index, fields),
                $"{injections}({string.Join(", ", fields)})"
            );
        }
    }

    private string CopyOf(Variable variable) => $"copy {names[variable]}";

    private string List(ImmutableArray<Variable> variables) => string.Join(", ", variables.Select(NameOf));

    private string MoveToScratch(Variable variable)
    {
        var scratch = NewScratch();
        writer.Line($"{scratch} = {names[variable]};");
        return scratch;
    }

    /// <summary>A name for a variable that only the printed text needs.</summary>
    private string NewScratch()
    {
        scratchCount++;
        Variable scratch = new($"#{scratchCount}");
        names.TryAdd(scratch, $"v{scratchCount}");
        return names[scratch];
    }
}
