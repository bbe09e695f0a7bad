using System.Diagnostics;
using System.Text;
using Qplc.Language.Support;

namespace Qplc.Language.Layouts;

/// <summary>
/// Prints a layout. Without the bits of <c>result</c> it prints the layout itself, as in a header:
/// <c>(result[0], q[2])</c>. With them it prints the value that the layout holds: <c>(tt, q0)</c>.
/// </summary>
/// <param name="qubitName">Names a wire. It is called once for each, from left to right.</param>
/// <param name="readBit">Gives a bit of <c>result</c>.</param>
internal sealed class LayoutPrinter(Func<int, string> qubitName, Func<int, bool>? readBit = null)
{
    private const int MinRunLength = 3;

    private readonly StringBuilder text = new();

    // Null unless runs are in use.
    private Func<int, int>? qubitOfWire;

    /// <summary>The layout that names the bits. Without one, they are all in <c>result</c>.</summary>
    public ProgramLayout? Names { get; init; }

    /// <summary>The values of the file's inputs, as far as they are known.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } =
        ImmutableDictionary<string, double>.Empty;

    /// <summary>Whether any bits read so far were the code of no value, and printed as "?".</summary>
    public bool HasInvalidBits { get; private set; }

    /// <summary>Abbreviates consecutive qubits or bits from now on, as in <c>q[0..7]</c>.</summary>
    public void UseRuns(Func<int, int> qubitOfWire) => this.qubitOfWire = qubitOfWire;

    public string Print(Layout layout)
    {
        text.Clear();
        Write(layout);
        return text.ToString();
    }

    private void Write(Layout layout)
    {
        if (DeepStack.IsLow)
        {
            WriteOnFreshStack(layout);
            return;
        }

        switch (layout)
        {
            case QubitLayout qubit:
                text.Append(qubitName(qubit.Wire));
                break;
            case BitLayout bit:
                WriteBit(bit.Bit);
                break;
            case NumberLayout number:
                text.Append(number.Value);
                break;
            case RealConstantLayout real:
                text.Append(RealConstantLayout.Format(real.Value));
                break;
            case RealLayout real:
                WriteReal(real);
                break;
            case TupleLayout tuple:
                WriteBracketed('(', tuple.Parts, ')');
                break;
            case ListLayout list:
                WriteList(list.Items);
                break;
            case ConstructorLayout constructor:
                WriteConstructor(constructor);
                break;
            case CounterLayout counter:
                WriteCounter(counter);
                break;
            case SlotsLayout list:
                WriteSlots(list);
                break;
            case ChoiceLayout choice:
                WriteChoice(choice);
                break;
            case SelectionLayout or TableLayout or LinkLayout or ConsLayout when readBit is not null:
                WriteResolved(LayoutResolver.Resolve(layout, readBit));
                break;
            case SelectionLayout selection:
                WriteForm("item", selection.Index, "of", new ListLayout(selection.Options));
                break;
            case TableLayout table:
                WriteForm("table", table.Root, "where", new ListLayout(table.Cells));
                break;
            case ConsLayout cons:
                WriteForm("cons", cons.Head, "onto", cons.Tail);
                break;
            case LinkLayout link:
                WriteLink(link);
                break;
            default:
                throw new UnreachableException();
        }
    }

    // A method of its own, so that Write allocates no closure.
    private void WriteOnFreshStack(Layout layout) => DeepStack.Run(() => Write(layout));

    private void WriteBit(int index)
    {
        if (readBit is null)
            text.Append(Names?.NameOfBit(index) ?? $"result[{index}]");
        else
            text.Append(readBit(index) ? "tt" : "ff");
    }

    private void WriteConstructor(ConstructorLayout constructor)
    {
        text.Append(constructor.Name);
        if (ConstructorLayout.IsPrefix(constructor.Name))
        {
            text.Append(' ');
            Write(constructor.Fields[0]);
        }
        else if (!constructor.Fields.IsEmpty)
        {
            WriteBracketed('(', constructor.Fields, ')');
        }
    }

    private void WriteChoice(ChoiceLayout choice)
    {
        if (readBit is not null)
        {
            Write(readBit(choice.Bit) ? choice.WhenSet : choice.WhenClear);
            return;
        }

        text.Append("if ");
        WriteBit(choice.Bit);
        text.Append(" then ");
        Write(choice.WhenSet);
        text.Append(" else ");
        Write(choice.WhenClear);
    }

    private void WriteCounter(CounterLayout counter)
    {
        if (readBit is null)
            WriteCounterLayout(counter);
        else if (counter.Read(readBit) is { } number)
            text.Append(number);
        else
            WriteInvalid();
    }

    private void WriteReal(RealLayout real)
    {
        if (readBit is null)
            WriteRealLayout(real);
        else if (real.Print(readBit, Parameters) is { } value)
            text.Append(value);
        else
            WriteInvalid();
    }

    private void WriteRealLayout(RealLayout real)
    {
        text.Append("{real ");
        WriteList(real.Steps);
        text.Append('}');
    }

    private void WriteSlots(SlotsLayout list)
    {
        if (readBit is null)
            WriteSlotsLayout(list);
        else if (list.Read(readBit) is { } items)
            WriteList(items);
        else
            WriteInvalid();
    }

    private void WriteResolved(Layout? resolved)
    {
        if (resolved is null)
            WriteInvalid();
        else
            Write(resolved);
    }

    private void WriteInvalid()
    {
        HasInvalidBits = true;
        text.Append('?');
    }

    private void WriteCounterLayout(CounterLayout counter)
    {
        text.Append(counter.IsUnary ? "{unary " : "{binary ");
        WriteList([.. counter.Bits.Select(index => new BitLayout(index))]);
        if (counter.Offset > 0)
            text.Append(" + ").Append(counter.Offset);
        else if (counter.Offset < 0)
            text.Append(" - ").Append(-counter.Offset);
        text.Append(" in ").Append(counter.Min);
        text.Append("..").Append(counter.Max);
        text.Append('}');
    }

    private void WriteSlotsLayout(SlotsLayout list)
    {
        text.Append('{');
        if (!list.Front.IsEmpty)
        {
            WriteList(list.Front);
            text.Append(" then ");
        }

        text.Append(list.FillsFromEnd ? "last " : "first ");
        WriteCounterLayout(list.Length);
        text.Append(" of ");
        WriteList(list.Slots);
        text.Append('}');
    }

    private void WriteForm(string keyword, Layout first, string separator, Layout second)
    {
        text.Append('{').Append(keyword).Append(' ');
        Write(first);
        text.Append(' ').Append(separator).Append(' ');
        Write(second);
        text.Append('}');
    }

    private void WriteLink(LinkLayout link)
    {
        text.Append("{cell ");
        WriteCounterLayout(link.Index);
        text.Append('}');
    }

    private void WriteList(ImmutableArray<Layout> items) => WriteBracketed('[', items, ']');

    private void WriteBracketed(char open, ImmutableArray<Layout> parts, char close)
    {
        text.Append(open);
        var rest = parts.AsSpan();
        while (!rest.IsEmpty)
        {
            var written = WriteRunOrPart(rest);
            rest = rest[written..];
            if (!rest.IsEmpty)
                text.Append(", ");
        }

        text.Append(close);
    }

    /// <summary>Writes the first part, or a run that starts with it. Returns how many parts that was.</summary>
    private int WriteRunOrPart(ReadOnlySpan<Layout> parts)
    {
        Write(parts[0]);
        var length = RunLength(parts);
        if (length < MinRunLength)
            return 1;

        // Turn the "q[3]" that was just written into "q[3..7]".
        text.Length--;
        var last = PlaceOf(parts[length - 1])!.Value;
        text.Append("..").Append(last.Index).Append(']');
        return length;
    }

    /// <summary>How many of the first parts are qubits, or bits, that count up or down by one.</summary>
    private int RunLength(ReadOnlySpan<Layout> parts)
    {
        if (qubitOfWire is null || parts.Length < MinRunLength)
            return 1;

        var step = StepBetween(parts[0], parts[1]);
        if (step is not (1 or -1))
            return 1;

        var length = 2;
        while (length < parts.Length && StepBetween(parts[length - 1], parts[length]) == step)
            length++;
        return length;
    }

    /// <summary>Null unless both are in the same register.</summary>
    private int? StepBetween(Layout part, Layout next)
    {
        var first = PlaceOf(part);
        var second = PlaceOf(next);
        if (first?.Register != second?.Register)
            return null;
        return second?.Index - first?.Index;
    }

    private (string Register, int Index)? PlaceOf(Layout layout) =>
        layout switch
        {
            QubitLayout qubit => ("q", qubitOfWire!(qubit.Wire)),
            BitLayout bit when bit.Bit >= Names?.ResultWidth => ("logic", bit.Bit - Names.ResultWidth),
            BitLayout bit => ("result", bit.Bit),
            _ => null,
        };
}
