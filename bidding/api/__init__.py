"""The REST API. Like the pages, it only calls the services, which check every right."""
