using EBayes.Files.Storage;

namespace EBayes.Cli.Tests.Files;

public sealed class OutputFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void A_file_is_replaced_whole_and_nothing_else_is_left()
    {
        string path = folder.Write("report.html", "a longer old text");
        OutputFile.Write(path, "new");
        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void An_input_is_never_overwritten_under_any_of_its_names()
    {
        string input = folder.Write("data.csv", "1");
        List<string> names = [input, Path.Combine(folder.Root, ".", "data.csv")];
        if (!OperatingSystem.IsWindows())
        {
            names.Add(File.CreateSymbolicLink(folder.PathOf("link.csv"), "data.csv").FullName);
            names.Add(Path.Combine(Directory.CreateSymbolicLink(folder.PathOf("here"), ".").FullName, "data.csv"));
        }

        foreach (string name in names)
            Assert.Contains("is an input", Assert.Throws<EBayesException>(() => OutputFile.Write(name, "2", input)).Message);
        Assert.Equal("1", File.ReadAllText(input));
    }

    [Fact]
    public void A_missing_folder_is_named() =>
        Assert.Contains(
            "folder does not exist", Assert.Throws<EBayesException>(() => OutputFile.Write(folder.PathOf("no/file"), "")).Message);

    public void Dispose() => folder.Dispose();
}
