raise NotImplementedError("unfinished")
