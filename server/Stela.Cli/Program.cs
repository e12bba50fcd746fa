Console.Error.WriteLine("usage: stela COMMAND");
return 2;
