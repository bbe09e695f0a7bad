using Qplc.Compiler.Diagnostics;

namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>
/// A circuit laid out in rows and columns for a picture. Each figure goes into the leftmost column
/// where its rows are free, and where the bits that it reads have been written.
/// </summary>
internal sealed class Scene
{
    private readonly Figures figures;
    private readonly List<Bundle> bundles;
    private readonly int[] rowOf;
    private readonly int[] firstFreeColumn;

    /// <summary>For each register, the first column after the last figure that names it.</summary>
    private readonly Dictionary<Register, int> settledAt = [];

    /// <summary>For each flag that was last written by a measurement, the row of that.</summary>
    private readonly Dictionary<Register, int> measuredOn = [];

    /// <param name="depth">How many levels of calls are opened.</param>
    public Scene(PlacedCircuit placed, int depth)
    {
        SourceNames names = new(placed);
        var folded = new CallFolding(depth).Fold(Relevance.WithoutFirstResets(placed));
        var body = Relevance.WithoutIdleLogic(folded, out var needed);
        bundles = Bundling.Of(body, placed.Width, names, needed);
        rowOf = [.. bundles.SelectMany((bundle, row) => Enumerable.Repeat(row, bundle.Count))];
        figures = new(names, rowOf, needed);

        Tracks = bundles.ConvertAll(bundle => StartTrack(bundle, names));
        if (body.Descendants().Any(operation => figures.RowsOf(operation).Contains(figures.ClassicalRow)))
            Tracks.Add(new());
        firstFreeColumn = new int[Tracks.Count];
        AddBlock(body);
        FinishTracks(body, names);
    }

    public List<Track> Tracks { get; }

    public List<List<Figure>> Columns { get; } = [];

    /// <summary>Inner ones come before those around them.</summary>
    public List<Frame> Frames { get; } = [];

    private static Track StartTrack(Bundle bundle, SourceNames names)
    {
        var qubits = bundle.Count == 1 ? $"q[{bundle.First}]" : $"q[{bundle.First}:{bundle.Last}]";
        var state = Span(names.InputOn(bundle.First), names.InputOn(bundle.Last)) ?? "|0⟩";
        return new() { StartLabel = $"{qubits} {state}", QubitCount = bundle.Count };
    }

    private static string? Span(string? first, string? last) => first == last ? first : $"{first} … {last}";

    /// <summary>What an operation does to one qubit, in order. For a box, that is what is inside it.</summary>
    private static List<Operation> StepsOn(Wire qubit, Operation operation)
    {
        if (operation is Invoke box)
            return box
                .Routine.Body.Where(step => step is not Fence && step.AllWires().Contains(qubit))
                .ToList();
        return [operation];
    }

    private void FinishTracks(Block body, SourceNames names)
    {
        Dictionary<int, Register?> lastOutcomes = [];
        foreach (var step in body.SelectMany(Unboxed).Where(step => step is not Fence))
        {
            foreach (var wire in step.AllWires())
                lastOutcomes[wire.Id] = (step as Readout)?.Flag;
        }

        foreach (var (bundle, track) in bundles.Zip(Tracks))
        {
            track.EndLabel = Span(LabelOf(bundle.First), LabelOf(bundle.Last)) ?? "";
            track.Finish(holdsQubit: names.OutputOn(bundle.First) is not null);
        }

        static IEnumerable<Operation> Unboxed(Operation operation) =>
            (operation as Invoke)?.Routine.Body ?? [operation];

        string? LabelOf(int qubit)
        {
            if (lastOutcomes.GetValueOrDefault(qubit) is { } flag)
                return names.OutputOn(qubit) ?? names.ResultIn(flag);
            return names.OutputOn(qubit);
        }
    }

    /// <summary>Returns the frames that stand directly in the block.</summary>
    private List<Frame> AddBlock(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(AddBlock, block);

        List<Frame> frames = [];
        foreach (var operation in block)
        {
            if (operation is Branch branch)
                frames.AddRange(AddBranch(branch));
            else if (operation is Loop loop)
                frames.Add(AddLoop(loop));
            else if (IsOnFirstOfBundle(operation))
                AddStep(operation);
        }

        return frames;
    }

    /// <summary>What the other qubits of a bundle do alone is what its first does.</summary>
    private bool IsOnFirstOfBundle(Operation operation)
    {
        var wires = operation.OwnWires();
        return wires.IsEmpty || wires.Any(wire => bundles[rowOf[wire.Id]].First == wire.Id);
    }

    private void AddStep(Operation operation)
    {
        var registers = RegisterUse.Mentions(operation).ToList();
        var earliest = WhenSettled(registers);
        foreach (var written in RegisterUse.Writes(operation))
            measuredOn.Remove(written);

        foreach (var figure in figures.Of(operation))
        {
            var column = Place(figure, earliest);
            registers.ForEach(register => settledAt[register] = column + 1);
            if (operation is not Fence)
                UseTracks(operation, figure, column);
        }
    }

    private void UseTracks(Operation operation, Figure figure, int column)
    {
        foreach (var row in figures.RowsOf(operation).Where(row => row < bundles.Count))
        {
            if (row < figure.Top || row > figure.Bottom)
                continue;

            var steps = StepsOn(new Wire(bundles[row].First), operation);
            var outcome = (steps.LastOrDefault() as Readout)?.Flag;
            Tracks[row].Use(column, resets: steps is [Allocate, ..], outcome);
            if (outcome is not null)
                measuredOn[outcome] = row;
        }
    }

    private Frame AddLoop(Loop loop)
    {
        var frame = NewFrame(FrameKind.While, $"while {figures.Text(loop.Condition)}", loop);
        Open(frame, WhenSettled(RegisterUse.Reads(loop)));
        Close(frame, AddBlock(loop.Body));
        return frame;
    }

    private List<Frame> AddBranch(Branch branch)
    {
        if (branch.Then.IsEmpty)
            branch = new(!branch.Condition, branch.Else, []);

        var then = NewFrame(FrameKind.If, $"if {figures.Text(branch.Condition)}", branch);
        var read = RegisterUse.Reads(branch).ToList();
        var sources = read.Where(IsOnItsTrack).Select(flag => measuredOn[flag]).Distinct().ToList();
        sources.ForEach(row => Tracks[row].Tap());

        var earliest = WhenSettled(read);
        if (sources.Count > 0)
            earliest = Place(new Tap(sources, then), earliest);
        Open(then, earliest, isPlaced: sources.Count > 0);
        Close(then, AddBlock(branch.Then));
        if (branch.Else.IsEmpty)
            return [then];

        Frame otherwise = new(FrameKind.Else, "else", then.Top, then.Bottom);
        Open(otherwise, earliest: 0);
        Close(otherwise, AddBlock(branch.Else));
        return [then, otherwise];
    }

    private bool IsOnItsTrack(Register flag) =>
        measuredOn.TryGetValue(flag, out var row) && Tracks[row].Outcome == flag;

    private Frame NewFrame(FrameKind kind, string label, Operation operation)
    {
        var rows = RegisterUse.SelfAndDescendants(operation).SelectMany(figures.RowsOf).ToList();
        return new(kind, label, rows.Min(), rows.Max());
    }

    /// <param name="isPlaced">Whether a tap has taken the frame's first column already.</param>
    private void Open(Frame frame, int earliest, bool isPlaced = false)
    {
        frame.FirstColumn = earliest;
        if (!isPlaced)
            frame.FirstColumn = Reserve(frame.Top, frame.Bottom, earliest);
    }

    private void Close(Frame frame, List<Frame> inner)
    {
        frame.LastColumn = Reserve(frame.Top, frame.Bottom, earliest: 0);
        foreach (var each in inner)
        {
            if (each.Top == frame.Top)
                frame.LabelLevel = Math.Max(frame.LabelLevel, each.LabelLevel + 1);
            if (each.Bottom == frame.Bottom)
                frame.FootLevel = Math.Max(frame.FootLevel, each.FootLevel + 1);
        }

        Frames.Add(frame);
    }

    private int WhenSettled(IEnumerable<Register> registers) =>
        registers.Select(register => settledAt.GetValueOrDefault(register)).DefaultIfEmpty().Max();

    private int Place(Figure figure, int earliest)
    {
        var column = Reserve(figure.Top, figure.Bottom, earliest);
        Columns[column].Add(figure);
        return column;
    }

    private int Reserve(int top, int bottom, int earliest)
    {
        var rows = firstFreeColumn.AsSpan(top..(bottom + 1));
        var column = earliest;
        foreach (var firstFree in rows)
            column = Math.Max(column, firstFree);
        rows.Fill(column + 1);

        while (Columns.Count <= column)
            Columns.Add([]);
        if ((long)Columns.Count * Tracks.Count > Diagram.MaxCells)
            throw CompilerDiagnostics.DrawingTooLarge(Diagram.MaxCells);
        return column;
    }
}
