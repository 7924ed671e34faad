from django.urls import include, path

urlpatterns = [
    path("api/", include("bidding.api.urls")),
    path("", include("bidding.views.urls")),
]
